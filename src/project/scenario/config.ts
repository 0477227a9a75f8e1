import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { validate } from '../../core/input/validate.js';
import { DEFINITION_EXTENSIONS, readDefinition } from './read-definition.js';
import { configSchema, type Config } from './schema.js';

/** The nearest `cv-bench.config.*` in or above a folder, within its repository. */
export function findConfigFile(folder: string): string | undefined {
  const found = DEFINITION_EXTENSIONS.map((extension) => join(folder, `cv-bench.config${extension}`)).find(existsSync);
  if (found || dirname(folder) === folder || existsSync(join(folder, '.git'))) return found;
  return findConfigFile(dirname(folder));
}

export async function loadConfig(file: string): Promise<Config> {
  return { ...validate(configSchema, await readDefinition(file)), file };
}

export async function findConfig(folder: string): Promise<Config | undefined> {
  const file = findConfigFile(folder);
  return file === undefined ? undefined : loadConfig(file);
}
