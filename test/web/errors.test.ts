import { build } from 'esbuild';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { cli, writeFiles } from '../support/cli.js';
import { page, site } from './pages.js';

const THROWS = 'export function quote() {\n  throw new Error("No quote");\n}\nsetTimeout(quote, 300);';

/** A site whose `src/quote.js` throws, minified and with a source map. */
async function minified(script: string, after = '') {
  const folder = site(page(script), { timeoutSeconds: 2 });
  writeFiles(folder, { 'src/quote.js': THROWS + after });
  const options = { bundle: true, minify: true, sourcemap: true };
  await build({ absWorkingDir: folder, entryPoints: ['src/quote.js'], outdir: 'site', ...options });
  return folder;
}

const AT_ITS_LINE = /uncaught error: Error: No quote at quote \(src\/quote.js:2\)/;

it.each([
  ['the page', `import('./quote.js')`, '', AT_ITS_LINE],
  ['a worker', `new Worker('quote.js')`, '', AT_ITS_LINE],
  [
    'a page that then hangs',
    `import('./quote.js')`,
    'setTimeout(() => { for (;;); }, 400);',
    /quote.js:2\)\n.*did not respond/,
  ],
])('gives an uncaught error of %s at its line in the source', async (_, script, after, message) => {
  const { code, stderr } = await cli(await minified(script, after), ['run', 's.json', '--pass', 'count']);
  expect([code, stderr]).toEqual([3, expect.stringMatching(message)]);
});

it('keeps a message of several lines, even one that looks like a stack', async () => {
  const script = `throw new Error('Invalid order:\\n  at least one price\\n is needed\\n    at z (' + location.origin + '/quote.js:0:0)');`;
  const { code, stderr } = await cli(await minified(script), ['run', 's.json', '--pass', 'count']);
  expect([code, stderr]).toEqual([
    3,
    expect.stringContaining('uncaught error: Error: Invalid order: at least one price is needed at z'),
  ]);
});

it('keeps a recording during which the app threw, and says where it did', async () => {
  const folder = await minified(`import('./quote.js'); fetch('index.html');`);
  const { code, stdout } = await cli(folder, ['record', 's.json']);
  expect([code, existsSync(join(folder, 's.tape.json'))]).toEqual([0, true]);
  expect(stdout).toMatch(AT_ITS_LINE);
});
