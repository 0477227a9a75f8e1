import { chmodSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { writeFiles } from '../../../../../test/support/cli.js';
import { commit, repository } from '../../../../../test/support/repository.js';
import { workspace } from '../../../../../test/support/workspace.js';
import { Builds, withBuilds } from '../../../../project/build/builds.js';
import { CommitSide } from '../../../../project/git/commit-side.js';
import { resolveCommit } from '../../../../project/git/commit.js';
import { Saves } from '../../../../project/git/saves.js';
import { completeScenario } from '../../../../project/scenario/load-scenario.js';
import { scenarioSchema } from '../../../../project/scenario/schema.js';
import { nativeBundle } from './native-bundle.js';

beforeEach(() => void vi.stubEnv('CV_BENCH_CACHE', workspace()));
afterEach(() => void vi.unstubAllEnvs());

/** As Metro does, it keeps each module's transform in the temp folder by its content alone, with the settings inlined. */
const BUNDLER = `#!/usr/bin/env node
const fs = require('fs'), read = (file) => (fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : '');
const out = process.argv[process.argv.indexOf('--bundle-output') + 1], sources = ['index.js', 'gen/label.js'];
if (read('index.js') === 'broken') process.exit(1);
const modules = sources.map((file) => {
  const kept = require('os').tmpdir() + '/metro-' + file.length + read(file), wasKept = fs.existsSync(kept);
  if (!wasKept) fs.writeFileSync(kept, read(file) + read('.env') + read('babel.config.js'));
  return read(kept) + (wasKept ? '*' : '');
});
fs.writeFileSync(out, modules.join(' '));
fs.writeFileSync(out + '.map', JSON.stringify({ sources: sources.map((file) => require('path').resolve(read('.root') || '.', file)) }));`;

function project(app: object) {
  const root = repository({
    '.gitignore': 'node_modules\ngen\n.env\n',
    'package.json': { dependencies: { 'react-native': '*' } },
    'node_modules/react-native/package.json': { version: '0.86.0' },
    'node_modules/.bin/react-native': BUNDLER,
    'index.js': 'app',
    'label.src': 'fast',
    'gen.cjs': `require('fs').cpSync('label.src', 'gen/label.js');`,
  });
  chmodSync(join(root, 'node_modules', '.bin', 'react-native'), 0o755);
  commit(root, 'Base');
  const parsed = scenarioSchema.parse({ name: 's', app: { native: {}, ...app }, steps: [{ mark: 'm' }] });
  const scenario = completeScenario(parsed, join(root, 's.json'), undefined);
  const watch = { signal: new AbortController().signal, note: () => undefined };
  const bundle = (ref?: string) =>
    withBuilds({}, watch, async (context) => {
      const side = ref && new CommitSide(resolveCommit(root, ref), 'native-js', watch);
      const { file } = await nativeBundle(
        side ? (await side.subject(scenario, context)).scenario : scenario,
        'android',
        context,
      );
      if (side) await side.close();
      return readFileSync(file, 'utf8');
    });
  return { root, bundle, scenario, watch };
}

describe.skipIf(process.platform === 'win32')('a native bundle', () => {
  it('is made after app.build, on both sides', async () => {
    const { root, bundle } = project({ build: 'node gen.cjs' });
    expect(await bundle()).toBe('app fast');
    writeFiles(root, { 'label.src': 'slow' });
    expect([await bundle('HEAD'), await bundle(), await bundle('HEAD')]).toEqual(['app fast', 'app slow', 'app fast']);
  });

  it.each([{}, { inputs: ['.'] }])("never has another build's settings from Metro's cache, with %j", async (app) => {
    const { root, bundle } = project(app);
    await bundle();
    writeFiles(root, { '.env': '1' });
    expect(await bundle()).toBe('app1 1');
    writeFiles(root, { 'babel.config.js': '2' });
    expect([await bundle(), await bundle('HEAD')]).toEqual(['app12 12', 'app1 1']);
  });

  it.each(['.', '/'])("keeps Metro's other transforms after an edit to a module, with paths from %s", async (from) => {
    const { root, bundle } = project({ inputs: ['.'] });
    writeFiles(root, { '.root': from });
    await bundle();
    writeFiles(root, { 'index.js': 'broken' });
    await expect(bundle()).rejects.toThrow('The build failed');
    writeFiles(root, { 'index.js': 'edited' });
    expect(await bundle()).toBe('edited *');
  });

  it('keeps them from one save to the next under --watch, until a setting is saved', async () => {
    const { root, scenario, watch } = project({});
    async function save(files: object) {
      writeFiles(root, files);
      const saves = await Saves.watch(root, [], watch.signal);
      const builds = new Builds(undefined, undefined, { inputs: saves.files(), environment: 'one watch' });
      const { file } = await nativeBundle(scenario, 'android', { ...watch, builds });
      const made = readFileSync(file, 'utf8');
      await builds.close();
      return made;
    }
    await save({});
    expect([await save({ 'index.js': 'edited' }), await save({ '.env': '1' })]).toEqual(['edited *', 'edited1 1']);
  });
});
