import { existsSync } from 'node:fs';
import { TAPE_FORMAT, tapeSchema, type Tape } from '../../../server/tape/format.js';
import { UsageError } from '../../core/errors.js';
import { readJson } from '../../core/input/document.js';
import { refuseNewer } from '../../core/input/format-version.js';
import { validate } from '../../core/input/validate.js';
import { LIMITS } from '../../core/limits.js';

const loaded = new WeakMap<object, Tape>();

/** A scenario's tape. It is read once, so every iteration plays what was hashed, and is freed with the scenario. */
export function tapeOf(setting: { file: string }): Tape {
  const tape = loaded.get(setting) ?? readTape(setting.file);
  loaded.set(setting, tape);
  return tape;
}

function readTape(file: string): Tape {
  if (!existsSync(file)) throw new UsageError(`There is no tape at ${file}. Make it with \`cv-bench record\`.`);
  const document = readJson(file, LIMITS.tapeBytes);
  refuseNewer(document, TAPE_FORMAT);
  return validate(tapeSchema, document);
}
