import { join } from 'node:path';
import { beforeAll, describe, expect, it, vi } from 'vitest';
import { builtFolder } from '../src/project/build/built-folder.js';
import { builtInScenarios } from '../src/project/scenario/catalogue.js';
import { cli, ROOT } from './support/cli.js';
import { workspace } from './support/workspace.js';

// Counts do not mind a busy machine, and one command starts or reports while the other replays.
vi.setConfig({ maxConcurrency: 2 });

const run = async (...args: string[]) => {
  const { code, json, stderr } = await cli(workspace(), ['run', ...args, '--json']);
  expect(code, stderr).toBe(0);
  return json.runs[0];
};

const scenarios = await builtInScenarios();

// Two commands must not build one app at once. NODE_ENV is part of a build's key, and commands run without it.
beforeAll(async () => {
  vi.stubEnv('NODE_ENV', undefined);
  const watch = { signal: new AbortController().signal, note: () => undefined };
  for (const [dir, app] of new Map(scenarios.map(({ app }) => [app.dir!, app]))) await builtFolder(app, dir, watch);
});

// The soak is the scroll ten times over. `bench/scenarios.ts` runs it, and every live pass.
const names = scenarios.map(({ name }) => name).filter((name) => name !== 'markets-soak');

it.concurrent.each(names)('%s repeats exactly, and draws no advice', async (name) => {
  const { metrics, caveats, advice } = await run(name, '--pass', 'count');
  expect(caveats).toEqual([]);
  expect(Object.keys(metrics).filter((id) => !metrics[id].exact)).toEqual([]);
  expect(metrics['render-count'].value).toBeGreaterThan(0);
  expect(advice).toEqual([]);
});

it.concurrent('measures the variant that polls and opens no socket', async () => {
  const { metrics } = await run('markets-idle', '--variant', 'polling', '--pass', 'count');
  expect(metrics['render-count']).toMatchObject({ exact: true });
  expect(metrics['render-count'].value).toBeGreaterThan(0);
});

describe('advice fires on the variant that has the flaw', () => {
  it.concurrent.each([
    ['intl-per-render', 'formatter-per-render', 'format/price.ts'],
    ['inline-props', 'equal-props', 'markets/CoinRow.tsx'],
    ['scroll-in-state', 'renders-on-scroll', '.tsx'],
    ['scrollview', 'every-row-mounted', 'markets/CoinRow.tsx'],
  ])('%s', async (variant, rule, file) => {
    const { advice } = await run(join(ROOT, 'test', 'short-scroll.ts'), '--variant', variant, '--pass', 'count');
    expect(advice).toContainEqual(
      expect.objectContaining({ rule, place: expect.objectContaining({ file: expect.stringContaining(file) }) }),
    );
  });

  it('unthrottled', async () => {
    const { advice } = await run('markets-idle', '--variant', 'unthrottled', '--pass', 'live', '--iterations', '1');
    expect(advice.map(({ rule }) => rule)).toEqual(['commits-track-messages']);
  });
});
