import { join } from 'node:path';
import { expect, it } from 'vitest';
import { workspace } from '../../../test/support/workspace.js';
import { isSameBuild, ranTheSame, type Used } from './same-work.js';

type Files = Record<string, string>;

/** A file whose name has `unused` in it was not loaded. */
function used(files: Files, settings = 'usual'): Used {
  const [folder, names] = [workspace(files), Object.keys(files)];
  return {
    settings,
    files: new Map(names.map((name) => [name, join(folder, name)])),
    loaded: names.filter((name) => !name.includes('unused')),
    scripts: [],
  };
}

const build = (main: string, lazy: string, unused: string, changes: Files = {}): Files => ({
  'index.html': `<script src="/assets/index-${main}.js"></script>`,
  [`assets/index-${main}.js`]: `load("./Chart-${lazy}.js", "./unused-${unused}.js")\n//# sourceMappingURL=index-${main}.js.map`,
  [`assets/index-${main}.js.map`]: main,
  [`assets/Chart-${lazy}.js`]: 'draw(1)',
  [`assets/unused-${unused}.js`]: unused,
  'main.css': 'p{color:red}',
  'logo.png': 'png',
  ...changes,
});
const [A, B, C] = ['aaaaaaa1', 'bbbbbb_2', 'cc-cccc3'];
const sides = (head: Files, settings?: string) => ({ base: used(build(A, A, A)), head: used(head, settings) });

it('takes builds for the same whatever their source maps hold', () => {
  expect(isSameBuild(sides(build(A, A, A, { [`assets/index-${A}.js.map`]: 'renamed' })))).toBe(true);
  expect(isSameBuild(sides(build(A, A, A, { 'logo.png': 'PNG' })))).toBe(false);
  expect(isSameBuild(sides(build(A, A, A, { 'unused.txt': '' })))).toBe(false);
  expect(isSameBuild(sides(build(A, A, A), 'another query'))).toBe(false);
});

it('sees past a chunk that was not loaded, and the hashes that it changed', async () => {
  expect(await ranTheSame(sides(build(B, C, B)), true)).toBe(true);
});

it.each([
  ['a lazy chunk', build(B, C, A, { [`assets/Chart-${C}.js`]: 'draw(2)' })],
  ['a stylesheet', build(A, A, A, { 'main.css': 'p{color:tan}' })],
  ['a picture', build(A, A, A, { 'logo.png': 'PNG' })],
  ['a further file', build(A, A, A, { 'data.json': '[]' })],
  ['the page', build(A, A, A, { 'index.html': `<p><script src="/assets/index-${A}.js"></script>` })],
  [
    'chunks that change places',
    build(B, B, B, { [`assets/index-${B}.js`]: `load("./unused-${B}.js", "./Chart-${B}.js")\n` }),
  ],
])('tells %s', async (_, head) => {
  expect(await ranTheSame(sides(head), false)).toBe(false);
});
