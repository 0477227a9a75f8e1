import { afterAll } from 'vitest';
import { scratch } from './cli.js';

const made: (() => void)[] = [];
afterAll(() => made.splice(0).forEach((remove) => remove()));

/** A temporary folder with these files, removed when the test file ends. */
export function workspace(files: Record<string, unknown> = {}) {
  const { path, remove } = scratch(files);
  made.push(remove);
  return path;
}
