import ExcelJS from 'exceljs';

export const MAX_EXPORT_ROWS = 10_000;

export async function exportDevices(devices) {
  const book = new ExcelJS.Workbook();
  book.addWorksheet('Devices').addRows(devices.slice(0, MAX_EXPORT_ROWS).map(Object.values));
  window.open(URL.createObjectURL(new Blob([await book.xlsx.writeBuffer()])));
}
