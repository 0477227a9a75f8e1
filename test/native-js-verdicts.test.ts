import { cpSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { cli, ROOT, writeFiles } from './support/cli.js';
import { applyEdits, type Edits } from './support/react-app.js';
import { workspace } from './support/workspace.js';

const HEAD: Edits = {
  'index.jsx': [
    ['const BROKEN = false', 'const BROKEN = true'],
    ['<Card id={item.id} />', '<Card key={item.id} id={item.id} />'],
    ['log.length = 0;', 'log.push(new Array(5000).fill(n));'],
  ],
};

const folder = workspace();

beforeAll(() => {
  for (const side of ['base', 'head']) {
    cpSync(join(ROOT, 'test', 'apps', 'native-harms'), join(folder, side), { recursive: true });
    symlinkSync(join(ROOT, 'node_modules'), join(folder, side, 'node_modules'), 'junction');
  }
  applyEdits(join(folder, 'head'), HEAD);
});

async function gate(component: string, steps: object[]) {
  const side = (name: string) => ({ cwd: name, inputs: [name], native: { project: name, component } });
  writeFiles(folder, {
    'case.json': { name: 'case', app: { ...side('head'), variants: { before: side('base') } }, steps },
  });
  const flags = ['--base', 'variant:before', '--target', 'native-js', '--pass', 'count', '--iterations', '2', '--json'];
  const { code, stderr, json } = await cli(folder, ['gate', 'case.json', ...flags]);
  expect(code, stderr).toBe(1);
  return json.comparisons[0];
}

it('fails a head that falls into its error boundary', async () => {
  const { harms, causes, caveats } = await gate('Prices', [{ wait: { seconds: 1 } }]);
  expect(harms).toEqual([
    { kind: 'error', message: expect.stringMatching(/error boundary Boundary.*price is undefined/) },
  ]);
  expect(causes[0].code).toBe('const BROKEN = true;');
  expect(caveats[0].code).toBe('screens-differ');
});

it('names the key that defeats recycling', async () => {
  const { causes } = await gate('Posts', [{ scroll: { pxPerSecond: 1500, seconds: 2 } }]);
  expect(causes[0]).toMatchObject({
    name: 'Card',
    file: 'index.jsx',
    code: expect.stringContaining('key={item.id}'),
    why: 'it is remounted because its key changed',
  });
});

it('finds a leak, and what holds it', async () => {
  const { harms, causes } = await gate('Logged', [{ wait: { seconds: 2 } }]);
  expect(harms).toEqual([{ kind: 'leak', message: expect.stringContaining('in log') }]);
  expect(causes[0].code).toContain('log.push');
});
