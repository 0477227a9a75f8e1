import Sqlite from 'better-sqlite3';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { INSTALL_METADATA } from 'package-manager-detector/constants';
import { codeOf, MeasureError, messageOf } from '../core/errors.js';

const SQLITE = 'better-sqlite3';

/** Package managers may skip the script that builds it, and a build serves one version of Node only. */
export function requireBinding(): void {
  try {
    new Sqlite(':memory:').close();
  } catch (error) {
    throw new MeasureError(bindingAdvice(error, createRequire(import.meta.url).resolve(SQLITE)));
  }
}

/** `file` is one of the package's own, whose path tells where it was installed. */
export function bindingAdvice(error: unknown, file: string): string {
  const isMissing = /Could not locate the bindings/.test(messageOf(error));
  const why = isMissing
    ? `was never built, as happens when the install script of ${SQLITE} is not allowed to run`
    : `does not load in Node ${process.versions.node} (${codeOf(error) ?? messageOf(error).split('\n')[0]}), as happens when another version installed it`;
  const root = /^(.*?)[\\/](node_modules|\.yarn)[\\/]/.exec(file)?.[1] ?? dirname(file);
  return `SQLite's binding ${why}, so no run can be stored. Run this in ${root}:\n  ${commandFor(root, isMissing)}`;
}

function commandFor(root: string, isMissing: boolean): string {
  // The library's own detection is asynchronous. Yarn 1, known by its integrity file, has no rebuild command.
  const manager = Object.entries(INSTALL_METADATA).find(
    ([marker]) => !marker.endsWith('integrity') && existsSync(join(root, marker)),
  )?.[1];
  if (manager === 'pnpm') return `pnpm ${isMissing ? 'approve-builds' : 'rebuild'} ${SQLITE}`;
  if (manager === 'yarn')
    return `npm pkg set dependenciesMeta.${SQLITE}.built=true --json && yarn install && yarn rebuild ${SQLITE}`;
  // It works on what Bun and the first Yarn install, too. The flags outrank a setting that holds scripts back.
  const rebuild = `npm rebuild ${SQLITE} --ignore-scripts=false`;
  // npm 12 skips the script, and reports success, unless the project approves it.
  return isMissing ? `npm pkg set allowScripts.${SQLITE}=true --json && ${rebuild}` : rebuild;
}
