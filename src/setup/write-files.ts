import { appendFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { codeOf, messageOf, UsageError } from '../errors.js';

export interface FileOutcome {
  path: string;
  action: 'created' | 'extended' | 'kept';
}

const IGNORED = ['.cv-bench/', 'reports/*.html'];

/** Creates a file. One that exists is kept as it is. */
export function createFile(path: string, content: string): FileOutcome {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content, { flag: 'wx' });
    return { path, action: 'created' };
  } catch (error) {
    if (codeOf(error) === 'EEXIST' && existsSync(path)) return { path, action: 'kept' };
    throw new UsageError(`Could not write ${path} (${messageOf(error)}). Make room for it, and run init again.`);
  }
}

/** Adds the rules that a folder's .gitignore lacks, at its end and with its line ends. */
export function addIgnoreRules(folder: string): FileOutcome {
  const path = join(folder, '.gitignore');
  if (!existsSync(path)) return createFile(path, `${IGNORED.join('\n')}\n`);
  const text = readFileSync(path, 'utf8');
  const missing = IGNORED.filter((rule) => !text.split(/\r?\n/).includes(rule));
  if (missing.length === 0) return { path, action: 'kept' };
  const lines = [...(/(^|\n)$/.test(text) ? [] : ['']), '', '# cv-bench', ...missing, ''];
  appendFileSync(path, lines.join(text.includes('\r\n') ? '\r\n' : '\n'));
  return { path, action: 'extended' };
}
