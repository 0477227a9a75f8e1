import { cpSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { nativeBundle } from '../src/measure/targets/native-js/bundle/native-bundle.js';
import { withBuilds } from '../src/project/build/builds.js';
import { ROOT, writeFiles } from './support/cli.js';
import { applyEdits, type Edits } from './support/react-app.js';
import { warm } from './support/warm.js';
import { workspace } from './support/workspace.js';

const HEAD: Edits = {
  'index.jsx': [
    ['const BROKEN = false', 'const BROKEN = true'],
    ['<Card id={item.id} />', '<Card key={item.id} id={item.id} />'],
    ['log.length = 0;', 'log.push(new Array(5000).fill(n));'],
    ['useTick(isOn) {\n  return isOn ? use(Tick) : 0;', 'useTick() {\n  return use(Tick);'],
    ['useTick(isLive)', 'useTick()'],
  ],
};

const folder = workspace();

// Two bundles of one folder, so that the second has Metro's cache.
beforeAll(async () => {
  const project = join(folder, 'app');
  cpSync(join(ROOT, 'test', 'apps', 'native-harms'), project, { recursive: true });
  symlinkSync(join(ROOT, 'node_modules'), join(project, 'node_modules'), 'junction');
  const app = { cwd: project, inputs: [project], native: {} };
  for (const [side, edits] of Object.entries({ base: {}, head: HEAD })) {
    applyEdits(project, edits);
    await withBuilds({}, { signal: new AbortController().signal, note() {} }, async (context) =>
      cpSync((await nativeBundle({ app }, 'android', context)).folder, join(folder, side), { recursive: true }),
    );
  }
});

async function gate(component: string, steps: object[]) {
  const side = (name: string) => ({ cwd: 'app', native: { bundle: `${name}/index.android.bundle`, component } });
  writeFiles(folder, {
    'case.json': { name: 'case', app: { ...side('head'), variants: { before: side('base') } }, steps },
  });
  const flags = ['--base', 'variant:before', '--target', 'native-js', '--pass', 'count', '--iterations', '2', '--json'];
  const { code, stderr, json } = await warm(folder, ['gate', 'case.json', ...flags]);
  expect(code, stderr).toBe(1);
  return json.comparisons[0];
}

it('fails a head that triggers its error boundary', async () => {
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
    chain: expect.stringContaining('passes a new key'),
  });
});

it('finds a leak, and what holds it', async () => {
  const { harms, causes } = await gate('Logged', [{ wait: { seconds: 2 } }]);
  expect(harms).toEqual([{ kind: 'leak', message: expect.stringContaining('in log') }]);
  expect(causes[0].code).toContain('log.push');
});

it('names the hook that now reads a context', async () => {
  const { causes } = await gate('Statuses', [{ wait: { seconds: 2 } }]);
  expect(causes[0].code).toMatch(/use\(Tick\)|useTick\(\)/);
});
