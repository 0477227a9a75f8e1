import { createHash } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { drawingSvg } from '../../../core/run/drawing-svg.js';
import type { Drawing } from '../../../core/run/drawing.js';
import { cacheFolder, evictOld } from '../../../core/system/cache.js';

const [COLUMNS, MAX_LINES] = [56, 20];
/** Boxes whose middles are this close share a line. */
const LINE_PX = 8;

/** The texts and pictures of a screen, in their order and about as far across as they are. */
function sketch({ width, boxes }: Drawing): string[] {
  const rows: { middle: number; cells: string[] }[] = [];
  for (const { x, y, width: wide, height, text, label } of boxes) {
    const [room, middle] = [(wide / width) * COLUMNS, y + height / 2];
    const name = label && (label.length + 2 <= room ? `[${label}]` : '▒');
    const words = [...(text?.value ?? name ?? '').replace(/[\s\p{C}]+/gu, ' ').trim()].slice(0, COLUMNS);
    if (words.length === 0) continue;
    const row = rows.find((each) => Math.abs(each.middle - middle) < LINE_PX) ?? {
      middle,
      cells: Array<string>(COLUMNS).fill(' '),
    };
    if (!rows.includes(row)) rows.push(row);
    const spare = Math.max(0, room - words.length) * { start: 0, middle: 0.5, end: 1 }[text?.align ?? 'middle'];
    const from = Math.max(0, Math.min(Math.round((x / width) * COLUMNS + spare), COLUMNS - words.length));
    row.cells.splice(from, words.length, ...words);
  }
  const lines = rows.sort((a, b) => a.middle - b.middle).map(({ cells }) => cells.join(''));
  return lines.length > MAX_LINES ? [...lines.slice(0, MAX_LINES - 3), '…'.padEnd(COLUMNS), ...lines.slice(-2)] : lines;
}

/** For a failure: the screen as text, and the path of a picture of it. */
export function showScreen(drawing: Drawing): string {
  const svg = drawingSvg(drawing);
  const rule = '─'.repeat(COLUMNS);
  const framed = [`┌${rule}┐`, ...sketch(drawing).map((line) => `│${line}│`), `└${rule}┘`].join('\n');
  try {
    const folder = cacheFolder('screens');
    const file = join(folder, `${createHash('sha256').update(svg).digest('hex').slice(0, 12)}.svg`);
    writeFileSync(file, svg);
    evictOld(folder);
    return `${framed}\nAs a picture: ${file}`;
  } catch {
    // The failure that this belongs to matters more than a cache that cannot be written.
    return framed;
  }
}
