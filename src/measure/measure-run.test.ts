import { expect, it, vi } from 'vitest';
import { countOf } from '../../test/support/runs.js';
import { withScope } from '../core/system/scope.js';
import { Forecast } from './forecast.js';
import { measureApp } from './measure-run.js';
import { PreparedApp } from './prepared-app.js';

it('measures an app that its caller keeps open any number of times, with one build and no database', async () => {
  const stage = vi.fn(async () => ({ iterate: async () => ({ samples: countOf({ render: 3 }), caveats: [] }) }));
  const session = {
    target: { stage, engine: async () => 'none' },
    writer: { save: vi.fn(), addIteration: vi.fn() },
    signal: new AbortController().signal,
    progress: vi.fn(),
    forecast: new Forecast(),
  };
  const scenario = { name: 'idle', setup: [], steps: [], warmUpSeconds: 0, budgets: {}, thresholds: {} };

  const runs = await withScope(async (scope) => {
    const app = new PreparedApp(session, { scenario, workload: {}, label: 'working tree' }, scope);
    return [
      await measureApp(session, app, { passes: ['count'] }),
      await measureApp(session, app, { passes: ['count'] }),
    ];
  });

  expect(runs.map(({ status, iterations }) => [status, iterations.length])).toEqual([
    ['complete', 2],
    ['complete', 2],
  ]);
  expect(stage).toHaveBeenCalledTimes(1);
  expect(session.writer.addIteration).toHaveBeenCalledTimes(4);
});
