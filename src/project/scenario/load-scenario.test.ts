import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { workspace } from '../../../test/support/workspace.js';
import { findScenarios } from './catalogue.js';
import { loadScenarioFile } from './load-scenario.js';
import { withVariant } from './variant.js';

const clean = { name: 'café', app: { dir: 'dist' }, steps: [{ wait: { seconds: 1 } }] };
const text = JSON.stringify(clean, null, 2);
const load = (content: unknown, name = 'a.json') => loadScenarioFile(join(workspace({ [name]: content }), name));

it('resolves paths against the file, and fills in defaults', async () => {
  const scenario = await load(clean, 'perf/a.json');
  expect(scenario.app.dir).toBe(join(scenario.file, '..', 'dist'));
  expect(scenario).toMatchObject({ viewport: { width: 390 }, timeoutSeconds: 15 });
});

it('loads TypeScript that imports cv-bench where it is not installed', async () => {
  const source = `import { defineScenario } from 'cv-bench';\nconst seconds: number = 2;\nexport default defineScenario({ ...${text}, steps: [{ wait: { seconds } }] });`;
  expect((await load(source, 'a.ts')).steps).toEqual([{ wait: { seconds: 2 } }]);
});

describe('a mistake is named with its place and a way out', () => {
  it.each([
    [
      { ...clean, steps: [{ scrol: {} }] },
      /a\.json:8:7: steps\[0\]\.scrol: unknown key "scrol"\. Did you mean "scroll"\?/,
    ],
    [{ ...clean, feed: { ticksPerSec: 1 } }, /Did you mean "ticksPerSecond"\?/],
    [{ ...clean, steps: undefined }, /steps: this is required/],
    [{ ...clean, app: undefined }, /app: this is required/],
    [{ ...clean, steps: [{ wait: { seconds: 1e9 } }] }, /steps\[0\]\.wait\.seconds: .*3600/],
    [{ ...clean, budgets: { 'js-fsp': { min: 55 } } }, /a\.json:14:5: .*no metric "js-fsp"\. Did you mean "js-fps"\?/],
    ['{\n  "name": "a"\n  "app": {}\n}', /a\.json:3:3: this is not valid JSON \(comma expected\)/],
    [Buffer.from(text, 'latin1'), /Save it as UTF-8/],
  ])('case %#', async (content, message) => {
    await expect(load(content)).rejects.toThrow(message);
  });

  it('a folder of scenarios that is not there', async () => {
    const folder = workspace({ 'cv-bench.config.json': { scenarios: ['perf'] } });
    await expect(findScenarios([], folder)).rejects.toThrow(/lists the folder .*perf, which does not exist/);
  });

  it('in a module', async () => {
    await expect(load(`export default {\n  name: 'a',\n  stpes: [],\n};`, 'a.mjs')).rejects.toThrow(
      'a.mjs:3:3: stpes: unknown key "stpes". Did you mean "steps"?',
    );
  });

  it.each([
    [{ scenarios: ['a.json'], thresholds: { 'cpu-tme': false } }, /config\.json:6:5: .*Did you mean "cpu-time"\?/],
    [{ scenarios: [{ ...clean, redy: {} }] }, /config\.json:15:7: scenarios\[0\]\.redy: .*Did you mean "ready"\?/],
    [{ scenarios: ['a.jsno'] }, /a\.jsno is not a scenario file/],
    [{ scenarios: ['aa.json'] }, /There is no file .*aa\.json\. Did you mean "a\.json"\?/],
  ])('in a config (%#)', async (config, message) => {
    const folder = workspace({ 'cv-bench.config.json': config, 'a.json': clean });
    await expect(findScenarios([], folder)).rejects.toThrow(message);
  });

  it("among a project's own scenarios, where it has any", async () => {
    const folder = workspace({ 'cv-bench.config.json': { scenarios: [{ ...clean, name: 'chart' }] } });
    await expect(findScenarios(['portfolio'], folder)).rejects.toThrow(/Choose from: chart\.$/);
  });

  it('for a scenario or a variant', async () => {
    await expect(findScenarios(['market-scroll'], workspace())).rejects.toThrow('Did you mean "markets-scroll"?');
    const [scenario] = await findScenarios(['markets-scroll'], workspace());
    expect(() => withVariant(scenario!, 'unthrotled')).toThrow(/markets-scroll\.ts: .*Did you mean "unthrottled"\?/);
  });
});

it("takes all of the config's scenarios when none is named, with its app and thresholds", async () => {
  const folder = workspace({
    'cv-bench.config.json': {
      app: { dir: 'out' },
      thresholds: { 'cpu-time': false },
      scenarios: ['perf', { ...clean, name: 'inline' }],
    },
    'perf/a.json': { ...clean, app: undefined },
    'perf/a.tape.json': {},
  });
  const scenarios = await findScenarios([], join(folder, 'perf'));
  expect(scenarios.map(({ name, app }) => [name, app.dir])).toEqual([
    ['café', join(folder, 'out')],
    ['inline', join(folder, 'dist')],
  ]);
  expect(scenarios[0]!.thresholds).toEqual({ 'cpu-time': false });
});
