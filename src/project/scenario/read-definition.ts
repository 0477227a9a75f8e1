import { createRequire } from 'node:module';
import { extname } from 'node:path';
import { attempt } from '../../../server/attempt.js';
import { messageOf, UsageError } from '../../core/errors.js';
import { readJson, type Document } from '../../core/input/document.js';
import { readText } from '../../core/input/read-text.js';
import { LIMITS } from '../../core/limits.js';
import { cacheFolder } from '../../core/system/cache.js';
import { packageFile } from '../../core/system/package-files.js';

export const DEFINITION_EXTENSIONS = ['.ts', '.mts', '.js', '.mjs', '.json'];

/** The content of a JSON file, or the default export of a module. */
export async function readDefinition(file: string): Promise<Document> {
  const extension = extname(file).toLowerCase();
  if (extension === '.json') return readJson(file, LIMITS.definitionBytes);
  if (!DEFINITION_EXTENSIONS.includes(extension)) {
    throw new UsageError(`${file} is not a scenario file. Its name must end in ${DEFINITION_EXTENSIONS.join(', ')}.`);
  }
  const source = readText(file, LIMITS.definitionBytes);
  // To import it, Node would first scan all of it for its exports.
  const { createJiti } = createRequire(import.meta.url)('jiti') as typeof import('jiti');
  // The alias lets a file import cv-bench where it is not installed: under npx, or in the checkout of a base.
  const jiti = createJiti(file, {
    alias: { 'cv-bench': packageFile('dist', 'src', 'index.js') },
    fsCache: attempt(() => cacheFolder('transforms')) ?? false,
    moduleCache: false,
  });
  try {
    const exports: unknown = await jiti.evalModule(source, { filename: file, async: true, forceTranspile: true });
    return { file, source, value: exports instanceof Object && 'default' in exports ? exports.default : exports };
  } catch (error) {
    throw new UsageError(`Could not load ${file}: ${messageOf(error).split('\nRequire stack')[0]}`);
  }
}
