import type { z } from 'zod';
import { codeOf, MeasureError, messageOf, UsageError } from '../core/errors.js';

/** Damage that SQLite does not throw for: it keeps no checksums, so a changed value reads like any other. */
export class Damage extends Error {
  readonly code = 'SQLITE_CORRUPT';
}

/** Reads a stored JSON value. `text` is a function so that a failure to unpack counts as damage too. */
export function decodeStored<Schema extends z.ZodType>(schema: Schema, text: () => unknown): z.output<Schema> {
  try {
    return schema.parse(JSON.parse(String(text())));
  } catch (cause) {
    throw new Damage('a stored run cannot be read', { cause });
  }
}

/** Puts a failure of SQLite or of the file system into words. Any other error is given back as it is. */
export function explainStoreError(error: unknown, path: string): unknown {
  const code = codeOf(error) ?? '';
  const cause = messageOf(error);
  if (/^SQLITE_(NOTADB|CORRUPT)/.test(code)) {
    return new UsageError(
      `${path} is damaged or is not a database (${cause}), and was left as it is. Move it aside, or choose another file with --db.`,
    );
  }
  if (/^SQLITE_(FULL|IOERR)|^E(NOSPC|DQUOT|FBIG|IO)$/.test(code)) {
    return new MeasureError(
      `Could not write to ${path}: the disk is full or failing (${cause}). Earlier runs are intact. Free some space, or use --db.`,
    );
  }
  if (/^SQLITE_(BUSY|PROTOCOL)/.test(code)) {
    return new MeasureError(
      `Another program keeps ${path} locked. Earlier runs are intact. Close that program, or choose another file with --db.`,
    );
  }
  if (/^SQLITE_(READONLY|PERM)|^E(ACCES|PERM|ROFS)$/.test(code)) {
    return new MeasureError(
      `Could not open ${path} for writing: it or its folder is read-only (${cause}). Choose a writable path with --db.`,
    );
  }
  if (/^SQLITE_CANTOPEN|^E(NOTDIR|ISDIR|EXIST|NOENT)$/.test(code)) {
    return new MeasureError(
      `Could not open ${path} for writing (${cause}). With --db, name a file in a writable folder.`,
    );
  }
  return error;
}
