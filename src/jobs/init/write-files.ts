import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeFailure } from '../../core/errors.js';
import { replaceFile } from '../../core/system/replace-file.js';

export interface FileOutcome {
  path: string;
  action: 'created' | 'extended' | 'kept';
}

const IGNORED = ['.cv-bench/', 'reports/*.html'];

/** Creates a file. One that exists is kept as it is. */
export function createFile(path: string, content: string): FileOutcome {
  if (existsSync(path)) return { path, action: 'kept' };
  // Half a file would be kept by the next init.
  writing(path, () => replaceFile(path, content));
  return { path, action: 'created' };
}

/** Adds the rules that a folder's .gitignore lacks, at its end and with its line ends. */
export function addIgnoreRules(folder: string): FileOutcome {
  const path = join(folder, '.gitignore');
  if (!existsSync(path)) return createFile(path, `${IGNORED.join('\n')}\n`);
  const text = readFileSync(path, 'utf8');
  const missing = IGNORED.filter((rule) => !text.split(/\r?\n/).includes(rule));
  if (missing.length === 0) return { path, action: 'kept' };
  const lines = [...(/(^|\n)$/.test(text) ? [] : ['']), '', '# cv-bench', ...missing, ''];
  writing(path, () => appendFileSync(path, lines.join(text.includes('\r\n') ? '\r\n' : '\n')));
  return { path, action: 'extended' };
}

function writing(path: string, write: () => void): void {
  try {
    write();
  } catch (error) {
    throw writeFailure(path, error, 'Check that the path is writable and has free space, and run init again.');
  }
}
