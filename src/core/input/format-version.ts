import * as z from 'zod';
import { UsageError } from '../errors.js';
import type { Document } from './document.js';

const versionedSchema = z.object({ format: z.string(), version: z.number() });

/** Comes before validation, which would call whatever a later version added a mistake. */
export function refuseNewer({ file, value }: Document, known: { format: string; version: number }): void {
  const found = versionedSchema.safeParse(value).data;
  if (found?.format === known.format && found.version > known.version) {
    throw new UsageError(
      `${file} was written by a newer cv-bench (format ${found.version}). Upgrade cv-bench to read it.`,
    );
  }
}
