import { PDFDocument } from 'pdf-lib';

export async function savePdf({ subject, bodies }) {
  const pdf = await PDFDocument.create();
  pdf.addPage().drawText([subject, ...bodies].join('\n\n'), { x: 40, y: 780, size: 11, maxWidth: 500 });
  window.open(URL.createObjectURL(new Blob([await pdf.save()], { type: 'application/pdf' })));
}
