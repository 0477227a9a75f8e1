import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod';
import { UsageError } from '../../core/errors.js';
import { readJson } from '../../core/input/document.js';
import { readText } from '../../core/input/read-text.js';
import { validate } from '../../core/input/validate.js';
import { MEGABYTE } from '../../core/limits.js';
import { repositoryRoot } from '../../core/system/git.js';
import { ancestors } from '../../project/packages/manifest.js';

const table = z.record(z.string(), z.string()).catch({});
const manifestSchema = z.object({
  scripts: table,
  dependencies: table,
  devDependencies: table,
  packageManager: z.string().optional().catch(undefined),
  homepage: z.string().optional().catch(undefined),
});
export type Manifest = z.infer<typeof manifestSchema>;

const SCRIPT_CALL = /^(?:npm run|(?:pnpm|yarn|bun)(?: run)?) ([\w:.-]+)$/;

export function readManifest(folder: string): Manifest | undefined {
  const file = join(folder, 'package.json');
  return existsSync(file) ? validate(manifestSchema, readJson(file, 5 * MEGABYTE)) : undefined;
}

/** The folder of a user's app, as far as it can be known without running any of its code. */
export class Project {
  readonly manifest: Manifest;
  readonly repository: string | undefined;

  constructor(readonly folder: string) {
    const manifest = readManifest(folder);
    if (!manifest)
      throw new UsageError(`There is no package.json in ${folder}. Run \`cv-bench init\` in the folder of your app.`);
    this.manifest = manifest;
    this.repository = repositoryRoot(folder);
  }

  /** A script's commands, with those of the project's other scripts that it calls in their places. */
  commandsOf(name: string, callers: string[] = []): string[] {
    const { scripts } = this.manifest;
    return (scripts[name]?.split('&&') ?? []).flatMap((part) => {
      const [, called = ''] = SCRIPT_CALL.exec(part.trim()) ?? [];
      const isFollowed = called in scripts && ![name, ...callers].includes(called) && !(`pre${called}` in scripts);
      return isFollowed ? this.commandsOf(called, [name, ...callers]) : [part.trim()];
    });
  }

  dependsOn(name: string): boolean {
    return name in this.manifest.dependencies || name in this.manifest.devDependencies;
  }

  /** Whether the app or its workspace declares a package. One that is merely present may be missing in CI. */
  declares(name: string): boolean {
    return ancestors(this.folder, this.repository)
      .map(readManifest)
      .some((it) => it && (name in it.dependencies || name in it.devDependencies));
  }

  has(file: string): boolean {
    return existsSync(join(this.folder, file));
  }

  /** The first file here whose name matches, without its whole-line comments. */
  read(pattern: RegExp): { name: string; text: string } | undefined {
    const name = readdirSync(this.folder).find((entry) => pattern.test(entry));
    if (name === undefined) return undefined;
    return { name, text: readText(join(this.folder, name), 5 * MEGABYTE).replace(/^\s*\/\/.*$/gm, '') };
  }
}

/** The value of `key: 'text'` in a config file. */
export function literalSetting(text: string | undefined, key: string): string | undefined {
  return new RegExp(`\\b${key}["']?\\s*:\\s*["'\`]([^"'\`$]*)["'\`]`).exec(text ?? '')?.[1];
}
