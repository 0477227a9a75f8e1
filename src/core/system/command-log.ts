import { randomUUID } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { attempt } from '../../../server/attempt.js';
import { masker } from '../secrets/mask.js';
import { cacheFolder, evictOld } from './cache.js';

/** At each end. */
const MAX_CHARACTERS = 1_000_000;
const [LAST_LINES, MAX_ERRORS, LINES_PER_ERROR, MAX_COLUMNS] = [20, 4, 3, 500];
const ERROR = /error\b|\b(unable to|cannot|could not|failed)\b/i;

/** The output of a command. */
export class CommandLog {
  private start = '';
  private end = '';

  add(text: string): void {
    if (this.start.length < MAX_CHARACTERS) this.start += text;
    else this.end = (this.end + text).slice(-MAX_CHARACTERS);
  }

  /** The last lines, and the errors above them: a bundler prints its error first, and a long stack after it. */
  explain(): string {
    const all = masker.text(stripVTControlCharacters(this.start + this.end).trim());
    const lines = all.split(/\r?\n/).map((line) => line.slice(0, MAX_COLUMNS));
    const [earlier, last] = [lines.slice(0, -LAST_LINES), lines.slice(-LAST_LINES)];
    if (last.join('\n') === all) return all;
    const errors = earlier.flatMap((line, index) =>
      ERROR.test(line) && !/^\s*(at |\||warn)/i.test(line) ? [index] : [],
    );
    const chosen = [...errors.slice(0, MAX_ERRORS / 2), ...errors.slice(-MAX_ERRORS / 2)];
    const shown = earlier.filter((_, index) => chosen.some((at) => at <= index && index < at + LINES_PER_ERROR));
    const file = attempt(() => save(all));
    return [...shown, '…', ...last, ...(file ? [`All its output is in ${file}`] : [])].join('\n');
  }
}

function save(text: string): string {
  const folder = cacheFolder('logs');
  const file = join(folder, `${randomUUID().slice(0, 8)}.log`);
  writeFileSync(file, `${text}\n`, { mode: 0o600 });
  evictOld(folder);
  return file;
}
