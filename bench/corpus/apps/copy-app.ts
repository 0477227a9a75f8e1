import { cpSync } from 'node:fs';
import { basename, join } from 'node:path';
import { ROOT } from '../../../test/support/cli.js';

const LEFT_OUT = /^(node_modules|dist|dist-compiler|\.expo)$|\.test\.tsx?$/;

/** Copies an app of `app-under-test`, and under `vendor` the hooks it imports, so every branch has the same ones. */
export function copyApp(name: string, folder: string): void {
  const copy = (from: string, to: string): void =>
    cpSync(join(ROOT, from), join(folder, to), { recursive: true, filter: (path) => !LEFT_OUT.test(basename(path)) });
  copy(`app-under-test/${name}`, '.');
  copy('src/react', 'vendor/react');
  copy('src/probe/react', 'vendor/probe/react');
  copy('src/probe/whole-match.ts', 'vendor/probe/whole-match.ts');
}
