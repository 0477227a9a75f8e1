import type { Box, Drawing } from './drawing.js';

// A native replay has no fonts. Every character is as wide as an average one, so sizes are the same on every machine.
export const CHARACTER_EMS = 0.55;
export const LINE_EMS = 1.2;

/** Control characters are not allowed in XML, even escaped. */
const escaped = (text: string): string =>
  text.replace(/\p{Cc}|\p{Cs}|[\uFFFE\uFFFF]/gu, ' ').replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`);

function css(argb: number | undefined, otherwise: string): string {
  return argb === undefined ? otherwise : `#${(((argb << 8) | (argb >>> 24)) >>> 0).toString(16).padStart(8, '0')}`;
}

function textOf({ x, y, width, height, text }: Box, ink: string): string {
  if (!text) return '';
  const { value, size, colour, bold, align } = text;
  const columns = Math.max(1, Math.round(width / (Math.max(size, 1) * CHARACTER_EMS)));
  const wrapped = value.match(new RegExp(`.{1,${columns}}(?=\\s|$)|\\S{1,${columns}}`, 'gu')) ?? [];
  const lines = wrapped.slice(0, Math.max(1, Math.round(height / (size * LINE_EMS))));
  const left = x + { start: 0, middle: width / 2, end: width }[align];
  const spans = lines.map(
    (line, row) =>
      `<tspan x="${left}" y="${Math.round(y + (height * (row + 0.5)) / lines.length + size * 0.35)}">${escaped(line.trim())}</tspan>`,
  );
  return `<text font-size="${size}" fill="${css(colour, ink)}" text-anchor="${align}"${bold ? ' font-weight="600"' : ''}>${spans.join('')}</text>`;
}

function shapeOf(box: Box, ink: string): string {
  const { x, y, width, height, fill, stroke, radius = 0, label, clip } = box;
  const paint = `fill="${css(fill, label ? '#8884' : 'none')}" stroke="${css(stroke, 'none')}"`;
  const fits = label !== undefined && width > label.length * 6 && height > 14;
  const parts = [
    `<rect x="${x}" y="${y}" width="${width}" height="${height}" rx="${Math.min(radius, width / 2, height / 2)}" ${paint}/>`,
    fits
      ? `<text x="${x + width / 2}" y="${y + height / 2 + 4}" font-size="10" fill="#888" text-anchor="middle">${escaped(label)}</text>`
      : '',
    textOf(box, ink),
  ].join('');
  if (!clip) return parts;
  const area = `x="${clip.x}" y="${clip.y}" width="${clip.width}" height="${clip.height}"`;
  return `<svg ${area} viewBox="${clip.x} ${clip.y} ${clip.width} ${clip.height}">${parts}</svg>`;
}

export function drawingSvg({ width, height, isDark, boxes }: Drawing): string {
  const [paper, ink] = isDark ? ['#000', '#fff'] : ['#fff', '#000'];
  const shapes = boxes.map((box) => shapeOf(box, ink)).join('');
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="Roboto, Helvetica, Arial, sans-serif"><rect width="100%" height="100%" fill="${paper}"/>${shapes}</svg>`;
}
