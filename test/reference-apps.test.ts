import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { builtInScenarios } from '../src/project/scenario/catalogue.js';
import { ROOT } from './support/cli.js';
import { warm } from './support/warm.js';
import { workspace } from './support/workspace.js';

const SHORT_SCROLL = join(ROOT, 'test', 'short-scroll.ts');

const run = async (...args: string[]) => {
  const { code, json, stderr } = await warm(workspace(), ['run', ...args, '--json']);
  expect(code, stderr).toBe(0);
  return json.runs[0];
};

const scenarios = await builtInScenarios();

// The soak is the scroll ten times over. `bench/scenarios.ts` runs it, and every live pass.
const names = scenarios.map(({ name }) => name).filter((name) => name !== 'markets-soak');

it.each(names)('%s repeats exactly, and draws no advice', async (name) => {
  const { metrics, caveats, advice } = await run(name, '--pass', 'count');
  expect(caveats).toEqual([]);
  expect(Object.keys(metrics).filter((id) => !metrics[id].exact)).toEqual([]);
  expect(metrics['render-count'].value).toBeGreaterThan(0);
  expect(advice).toEqual([]);
});

it('measures the variant that polls and opens no socket', async () => {
  const { metrics } = await run('markets-idle', '--variant', 'polling', '--pass', 'count');
  expect(metrics['render-count']).toMatchObject({ exact: true });
  expect(metrics['render-count'].value).toBeGreaterThan(0);
});

describe('advice fires on the variant that has the flaw', () => {
  it.each([
    ['intl-per-render', 'formatter-per-render', 'format/price.ts'],
    ['inline-props', 'equal-props', 'markets/CoinRow.tsx'],
    ['scroll-in-state', 'renders-on-scroll', '.tsx'],
    ['scrollview', 'every-row-mounted', 'markets/CoinRow.tsx'],
  ])('%s', async (variant, rule, file) => {
    const { advice } = await run(SHORT_SCROLL, '--variant', variant, '--pass', 'count', '--iterations', '1');
    expect(advice).toContainEqual(
      expect.objectContaining({ rule, place: expect.objectContaining({ file: expect.stringContaining(file) }) }),
    );
  });

  it('unthrottled', async () => {
    const { advice } = await run('markets-idle', '--variant', 'unthrottled', '--pass', 'live', '--iterations', '1');
    expect(advice.map(({ rule }) => rule)).toEqual(['commits-track-messages']);
  });
});
