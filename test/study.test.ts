import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { REGRESSIONS } from './apps/ticker-changes.js';
import { cli, writeFiles } from './support/cli.js';
import { buildTicker, tickerScenario } from './support/react-app.js';
import { workspace } from './support/workspace.js';

const folder = workspace({ 'blank/index.html': '<p>Nothing</p>' });

beforeAll(async () => {
  await buildTicker(folder);
  await buildTicker(join(folder, 'slow'), REGRESSIONS['broken memo']);
  const variants = { same: {}, blank: { dir: 'blank' }, unmemoised: { dir: 'slow/dist' } };
  writeFiles(folder, {
    'a.json': tickerScenario(
      { app: { dir: 'dist', variants }, timeoutSeconds: 2, budgets: { 'js-fps': { min: 1 } } },
      0.5,
    ),
  });
});

it("ranks a user's variants, and one that fails does so alone", async () => {
  const { code, json } = await cli(folder, ['study', 'a.json', '--pass', 'count', '--json']);
  expect(json.runs.map(({ variant, status }) => `${variant} ${status}`)).toEqual([
    'unmemoised complete',
    'same complete',
    'blank failed',
  ]);
  expect(json.comparisons[1].metrics['js-blocks'].change).toBe(0);
  expect(readFileSync(json.report, 'utf8')).toContain('unmemoised');
  expect(code).toBe(3);
});

it('ranks the values of a feed setting', async () => {
  const { code, stdout } = await cli(folder, ['study', 'a.json', '--feed', 'flushHz=1,30', '--pass', 'count']);
  expect(stdout).toMatch(/flushHz=30 [^]*\ndefault [^]*\nflushHz=1 /);
  expect(stdout).toContain('The budget on js-fps was not checked');
  expect(code).toBe(0);
  expect(await cli(folder, ['study', 'a.json', '--feed', 'flushhertz=1'])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('flushHz'),
  });
});

it('searches for capacity against the scenario’s own budget', async () => {
  const { json } = await cli(folder, ['capacity', 'a.json', '--max', '100', '--iterations', '1', '--json']);
  expect(json.leastFps).toBe(1);
  expect(json.trials[0]).toMatchObject({ ticksPerSecond: 100, fps: expect.any(Number) });
});
