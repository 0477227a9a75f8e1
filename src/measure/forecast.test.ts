import { expect, it } from 'vitest';
import { stepsSchema } from '../core/scenario/steps.js';
import { Forecast } from './forecast.js';

const scenario = (seconds: number) => ({
  setup: [],
  warmUpSeconds: 0,
  steps: stepsSchema.parse([{ wait: { seconds } }]),
});

it('learns the pace, and counts the scenarios to come and the further looks', async () => {
  let nowMs = 0;
  const forecast = new Forecast(() => nowMs);
  const iterate = () => forecast.during('live', async () => void (nowMs += 40_000));
  forecast.expect([scenario(19), scenario(39)]);
  forecast.begin(scenario(19), { live: 4 });
  expect(forecast.outlook()).toEqual({ part: 1, parts: 2, share: 0, secondsLeft: undefined });

  await iterate();
  nowMs += 600_000; // A build says nothing of the pace.
  await iterate();
  expect(forecast.outlook().share).toBeCloseTo(1 / 6);
  expect(forecast.outlook().secondsLeft).toBe(400);

  const before = forecast.outlook().secondsLeft;
  forecast.needs('live', 6);
  expect(forecast.outlook().secondsLeft).toBeGreaterThan(before);
  forecast.begin(scenario(39), { live: 1 });
  await iterate();
  expect(forecast.outlook()).toEqual({ part: 2, parts: 2, share: 1, secondsLeft: 0 });
});

it('does not count the time of two iterations at once twice, nor take a slow replay for a slow live pass', async () => {
  let nowMs = 0;
  const forecast = new Forecast(() => nowMs);
  forecast.begin(scenario(1), { count: 4, live: 1 });
  const pause = Promise.resolve().then(() => void (nowMs += 20_000));
  await Promise.all([1, 2].map(() => forecast.during('count', () => pause)));
  expect(forecast.outlook().secondsLeft).toBe(22);
});
