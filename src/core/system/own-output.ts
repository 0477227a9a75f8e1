import { closeSync, openSync, readSync, statSync } from 'node:fs';

const STORE = /[\\/]\.cv-bench([\\/]|$)|[\\/]undo-[0-9a-f]{10}\.patch$/;
const REPORT_NAME = /\.(html|md|xml)$/;
const REPORT_START = / · cv-bench<\/title>|^<!-- cv-bench -->|^<testsuites name="cv-bench"/m;
const START_BYTES = 2048;

/** Whether cv-bench wrote a file. A report is known by how it begins, since it can be written anywhere. */
export function isOwnOutput(path: string): boolean {
  return STORE.test(path) || (REPORT_NAME.test(path) && isOwnReport(path));
}

export function isOwnReport(path: string): boolean {
  return REPORT_START.test(readStart(path));
}

function readStart(path: string): string {
  const buffer = Buffer.alloc(START_BYTES);
  let file: number | undefined;
  try {
    // Reading a pipe or a terminal would wait.
    if (!statSync(path).isFile()) return '';
    file = openSync(path, 'r');
    return buffer.toString('utf8', 0, readSync(file, buffer));
  } catch {
    return '';
  } finally {
    if (file !== undefined) closeSync(file);
  }
}
