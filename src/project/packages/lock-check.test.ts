import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { writeFiles } from '../../../test/support/cli.js';
import { workspace } from '../../../test/support/workspace.js';
import { requireLockedPackages } from './lock-check.js';

const [OLD, NEW] = ['a', 'b'].map((digit) => digit.repeat(40));
const installed = (version: string, name = 'dep') => ({ [`node_modules/${name}/package.json`]: { name, version } });
const project = (files: object) =>
  workspace({
    'package.json': { dependencies: { dep: '^2.0.0', other: '1' }, devDependencies: { tool: '1' } },
    ...installed('1.0.0', 'other'),
    ...files,
  });
const npmLock = (dep: object) => ({ packages: { 'node_modules/dep': dep, 'node_modules/tool': { version: '1.0.0' } } });
const pnpmLock = (key: string) =>
  `lockfileVersion: '9.0'\nimporters:\n  .:\n    dependencies:\n      dep:\n        specifier: ^2.0.0\n        version: 2.1.0(react@19.0.0)\npackages:\n  ${key}: {}\n`;
const yarnLock = `"dep@^1.0.0":\n  version "1.0.0"\n\ndep@2, dep@^2.0.0:\n  version "2.1.0"\n  resolved "https://example.com/dep.tgz#${NEW}"\n`;
const berryLock = `__metadata:\n  version: 8\n\n"dep@npm:^2.0.0":\n  version: 2.1.0\n  resolution: "dep@npm:2.1.0"\n`;

describe.each([
  ['npm ci', { 'package-lock.json': npmLock({ version: '2.1.0' }) }],
  ['pnpm install --frozen-lockfile', { 'pnpm-lock.yaml': pnpmLock('dep@2.1.0') }],
  ['yarn install --frozen-lockfile', { 'yarn.lock': yarnLock }],
  ['yarn install --immutable', { 'yarn.lock': berryLock.replaceAll('\n', '\r\n') }],
  ['bun install --frozen-lockfile', { 'bun.lock': '{ "packages": { "dep": ["dep@2.1.0", "", {}, "sha512-x"], }, }' }],
])('where the fix is `%s`', (command, lockfile) => {
  it('names a package at another version, or a missing one', async () => {
    const root = project(lockfile);
    await expect(requireLockedPackages(root)).rejects.toThrow('(dep is not installed)');
    writeFiles(root, installed('1.0.0'));
    await expect(requireLockedPackages(root)).rejects.toThrow(
      `(dep is 1.0.0 and not 2.1.0), so nothing was measured. Run this in ${root}:\n  ${command}`,
    );
  });

  it('takes the locked version, without development packages and with an unlisted one', async () => {
    await expect(requireLockedPackages(project({ ...lockfile, ...installed('2.1.0') }))).resolves.toBeUndefined();
  });
});

it.each([
  {
    'package-lock.json': npmLock({ version: '2.1.0', resolved: `git+ssh://example.com/dep.git#${NEW}` }),
    'node_modules/.package-lock.json': npmLock({ resolved: `git+https://example.com/dep.git#${OLD}` }),
  },
  { 'pnpm-lock.yaml': pnpmLock(`dep@git#${NEW}`), 'node_modules/.pnpm/lock.yaml': pnpmLock(`dep@git#${OLD}`) },
  {
    'yarn.lock': yarnLock,
    'node_modules/.yarn-integrity': { lockfileEntries: { 'dep@2': `https://example.com/dep.tgz#${OLD}` } },
  },
  { 'yarn.lock': berryLock, 'node_modules/.yarn-state.yml': '"dep@virtual:1f#patch:dep":\n  locations:\n' },
])('notices another source of the same version (%#)', async (files) => {
  await expect(requireLockedPackages(project({ ...files, ...installed('2.1.0') }))).rejects.toThrow(
    'is not the locked one',
  );
});

it("follows a workspace's packages to any depth", async () => {
  const root = workspace({
    'package.json': {},
    'package-lock.json': {
      packages: {
        'node_modules/dep': { version: '1.0.0' },
        'node_modules/dep/node_modules/inner': { version: '2.0.0' },
      },
    },
    'web/package.json': { dependencies: { dep: '1' } },
    'node_modules/dep/package.json': { version: '1.0.0', dependencies: { inner: '2' } },
    ...installed('1.0.0', 'inner'),
  });
  await expect(requireLockedPackages(join(root, 'web'))).rejects.toThrow('inner is 1.0.0 and not 2.0.0');
});

it.each([
  [
    'a selective resolution',
    {
      'package.json': { dependencies: { dep: '^1.0.0' }, resolutions: { 'app/dep': '2' } },
      'yarn.lock': yarnLock,
      ...installed('2.1.0'),
    },
  ],
  [
    'an optional package that was skipped',
    {
      'package.json': { dependencies: { dep: '2', other: '1' }, optionalDependencies: { dep: '2' } },
      'package-lock.json': npmLock({ version: '2.1.0' }),
    },
  ],
])('takes an install with %s', async (_, files) => {
  await expect(requireLockedPackages(project(files))).resolves.toBeUndefined();
});
