import { existsSync } from 'node:fs';
import { tapeSchema, type Tape } from '../../server/tape/format.js';
import { UsageError } from '../errors.js';
import { readJson } from '../input/document.js';
import { MEGABYTE } from '../input/read-text.js';
import { validate } from '../input/validate.js';

const MAX_BYTES = 200 * MEGABYTE;

export function loadTape(file: string): Tape {
  if (!existsSync(file)) throw new UsageError(`There is no tape at ${file}. Make it with \`cv-bench record\`.`);
  return validate(tapeSchema, readJson(file, MAX_BYTES));
}
