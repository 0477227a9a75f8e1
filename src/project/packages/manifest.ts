import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type * as z from 'zod';
import { attempt } from '../../../server/attempt.js';

/** Undefined when the file is missing, or not as the schema says. */
export function readJson<T>(file: string, schema: z.ZodType<T>): T | undefined {
  return attempt(() => schema.parse(JSON.parse(readFileSync(file, 'utf8').replace(/^\uFEFF/, ''))));
}

export const readOrEmpty = (file: string): string => (existsSync(file) ? readFileSync(file, 'utf8') : '');

/** A folder, and each one above it as far as `top`. */
export function ancestors(folder: string, top?: string): string[] {
  return folder === top || dirname(folder) === folder ? [folder] : [folder, ...ancestors(dirname(folder), top)];
}

/** Not through `require.resolve`, since a package's `exports` may hide its manifest. */
export function packageFolder(name: string, from: string): string | undefined {
  const folder = ancestors(from)
    .map((each) => join(each, 'node_modules', name))
    .find((each) => existsSync(join(each, 'package.json')));
  return folder && realpathSync(folder);
}
