import { join } from 'node:path';
import { expect, it } from 'vitest';
import { cli } from '../../test/support/cli.js';
import { workspace } from '../../test/support/workspace.js';
import { bindingAdvice } from './binding.js';

const MISSING = new Error('Could not locate the bindings file. Tried:');

it.each([
  ['package-lock.json', 'node_modules', 'allowScripts.better-sqlite3=true --json && npm rebuild better-sqlite3'],
  ['pnpm-lock.yaml', 'node_modules/.pnpm/better-sqlite3@12/node_modules', 'pnpm approve-builds better-sqlite3'],
  ['.pnp.cjs', '.yarn/unplugged/better-sqlite3/node_modules', 'yarn rebuild better-sqlite3'],
])('names the folder and the command for %s', (lockfile, modules, command) => {
  const root = workspace({ [lockfile]: '', [`${modules}/better-sqlite3/lib/index.js`]: '' });
  const advice = bindingAdvice(MISSING, join(root, modules, 'better-sqlite3', 'lib', 'index.js'));
  expect(advice).toContain(`Run this in ${root}:`);
  expect(advice).toContain(command);
});

it("is what a command and doctor say when another Node's binding is there", async () => {
  const folder = workspace({
    'other-node.cjs': `process.dlopen = () => { throw Object.assign(new Error('NODE_MODULE_VERSION'), { code: 'ERR_DLOPEN_FAILED' }); };`,
  });
  const env = { NODE_OPTIONS: `--require ${JSON.stringify(join(folder, 'other-node.cjs'))}` };
  const advice = expect.stringMatching(/does not load in Node.*npm rebuild better-sqlite3 \S+\s*$/s);
  expect(await cli(folder, ['history'], env)).toMatchObject({ code: 3, stderr: advice });
  const { code, json } = await cli(folder, ['doctor', '--target', 'native-js', '--json'], env);
  expect([code, json.checks]).toEqual([
    3,
    expect.arrayContaining([{ id: 'database', status: 'failed', seen: advice }]),
  ]);
});
