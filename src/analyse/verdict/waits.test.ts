import { describe, expect, it } from 'vitest';
import { liveAt } from '../../../test/support/runs.js';
import { runWith, type Costs, type StepCost } from '../../../test/support/timelines.js';
import { stepsSchema } from '../../core/scenario/steps.js';
import { headline } from '../../report/wording.js';
import { compare } from '../compare/compare.js';
import { figuresOf } from '../metrics/summary.js';
import { entryOf, exitCodeFor } from '../result.js';

function gate(before: Costs, after: Costs, changes = {}) {
  const [base, head] = [runWith(before, changes), runWith(after, changes)];
  const comparison = compare(base, head);
  const entry = entryOf(head, { base, comparison });
  const failed = comparison.checks
    .filter(({ status }) => status === 'fail')
    .map(({ id, step }) => [id, step].join('@'));
  return {
    ...comparison,
    failed,
    headline: headline(entry),
    code: exitCodeFor({ kind: 'comparison', command: '', entries: [entry] }),
  };
}
const one = (step: StepCost, rest = {}): Costs => ({ steps: [step], ...rest });

describe.each([true, false])('timed: %s', (timed) => {
  it.each([
    ['a response by 15 ms', one({ responseMs: 20 }), one({ responseMs: 35 }), []],
    ['a response by 18 ms', one({ responseMs: 20 }), one({ responseMs: 38 }), ['response-time@tap 0']],
    ['a long response by 9%', one({ responseMs: 200 }), one({ responseMs: 218 }), []],
    ['content by 83 ms', one({ frames: 6 }), one({ frames: 11 }), []],
    ['content by 117 ms', one({ frames: 6 }), one({ frames: 13 }), ['content-time@tap 0']],
    ['content that was there at once', one({}), one({ frames: 12 }), ['content-time@tap 0']],
    ['a load by 100 kB', one({}), one({}, { loadBytes: 100_000 }), []],
    ['a load by 150 kB', one({}), one({}, { loadBytes: 150_000 }), ['load-time@']],
  ])('judges the delay of %s', (_, base, head, failed) => {
    expect(gate(base, head, { timed }).failed.slice(0, 1)).toEqual(failed);
  });

  it('does not let slower steps, or a busy screen, dilute one', () => {
    const steps = (middle: StepCost) => ({ frameMs: 8, steps: [{ responseMs: 900, frames: 300 }, middle, {}] });
    expect(gate(steps({}), steps({ responseMs: 35 }), { timed }).failed).toEqual(['response-time@tap 1']);
    expect(gate(steps({}), steps({ laterMs: 90 }), { timed }).failed).toEqual([
      `${timed ? 'cpu-time' : 'estimated-cpu'}@tap 1`,
    ]);
  });

  it('does not blame a step that takes longer for the feed’s work in that time', () => {
    const after = (frames: number) => one({ frames }, { frameMs: 10 });
    expect(gate(after(6), after(11), { timed }).verdict).toBe('unchanged');
    expect(gate(after(6), after(60), { timed }).failed).toEqual(['content-time@tap 0']);
  });
});

it('leads with what the user goes through, and gives the price of what passes', () => {
  expect(gate(one({ responseMs: 24 }), one({ responseMs: 310 })).headline).toMatch(
    /^Regressed: Tapping "0" takes 310 ms to respond, not 24\./,
  );
  expect(gate(one({}), one({ responseMs: 12 }, { loadBytes: 12_000 })).headline).toContain(
    'It loads 12 kB more. Tapping "0" takes 12 ms to respond, not 5.',
  );
});

it('takes thresholds and budgets that name a step', () => {
  const [base, head] = [{ steps: [{}, {}] }, { steps: [{ responseMs: 25 }, { responseMs: 25 }] }];
  const thresholds = { 'response-time@tap 0': { floor: 50 }, 'cpu-time': false, 'estimated-cpu': false };
  expect(gate(base, head, { thresholds }).failed).toEqual(['response-time@tap 1']);
  const budgets = { 'response-time@tap 1': { max: 20 }, 'content-time@tap 1': { max: 20 } };
  expect(gate(head, head, { budgets }).checks.filter(({ rule }) => rule === 'budget')).toMatchObject([
    { status: 'fail' },
    { status: 'unsure' },
  ]);
});

describe('a trade-off', () => {
  const typing = { workload: { steps: stepsSchema.parse([{ type: { testId: 'search', text: 'abc' } }]) } };
  const [blocking, yielding] = [one({ responseMs: 270, frames: 1 }), one({ responseMs: 28, frames: 30, laterMs: 280 })];
  const [whole, windowed] = [one({ laterMs: 80 }, { loadMs: 990 }), one({ laterMs: 190 }, { loadMs: 190 })];

  it('passes yielding and virtualising, shows both sides, and fails their removal', () => {
    expect(gate(blocking, yielding)).toMatchObject({
      verdict: 'improved',
      headline: expect.stringMatching(/^A trade-off: .* 28 ms to respond, not 270\..* costs: .*to show its content/),
    });
    expect([gate(whole, windowed).code, gate(yielding, blocking).code, gate(windowed, whole).code]).toEqual([0, 1, 1]);
  });

  it.each([
    ['short, and saves work', 18, 0, 0],
    ['short, and saves requests', 18, 60, 0, Array(5).fill({})],
    ['short, and saves nothing', 18, 60, 1],
    ['long', 60, 0, 1],
  ])('judges a debounce that is %s', (_, frames, laterMs, code, requests = []) => {
    const base = one({
      frames: 1,
      laterMs: 60,
      requests: requests.map((_: object, identity: number) => ({ identity })),
    });
    expect(gate(base, one({ frames, laterMs }), typing).code).toBe(code);
  });

  it('does not set a limit of the user’s own aside', () => {
    expect(gate(blocking, yielding, { thresholds: { 'content-time': {} } }).failed).toEqual(['content-time@tap 0']);
  });
});

it('names a refetch loop, and lets a poll and a request for each tap pass', () => {
  const asking = (everyFrames: number) =>
    one({ frames: 1, requests: [0, 1, 2, 3, 4].map((index) => ({ frame: 30 + index * everyFrames })) });
  const once = one({ frames: 1, requests: [{}] });
  expect(gate(once, asking(3))).toMatchObject({
    failed: ['requests@'],
    headline: expect.stringContaining('refetch loop'),
  });
  const busting = one({ frames: 1, requests: [0, 1, 2, 3, 4].map((identity) => ({ identity, frame: 30 + identity })) });
  expect(gate(once, busting).failed).toEqual(['requests@']);
  expect(gate(once, asking(60)).failed).toEqual([]);
  expect(gate({ steps: Array(6).fill({}) }, { steps: Array(6).fill({ requests: [{}] }) }).failed).toEqual([]);
});

it('does not take steps that end sooner, with the same long frame, for lost frames', () => {
  const lasting = (durationMs: number) => {
    const run = runWith(one({}));
    const samples = { ...liveAt(60 - 6000 / durationMs), durationMs };
    run.iterations.push(...[1, 2, 3].map(() => ({ samples, caveats: [] })));
    return run;
  };
  expect(compare(lasting(2000), lasting(400)).metrics['js-fps']).toMatchObject({
    verdict: 'unchanged',
    base: 57,
    head: 57,
  });
});

it('keeps the estimated waits for history, since they are the same on every machine', () => {
  expect(figuresOf(runWith(one({})))['response-time']).toMatchObject({ value: 5, pass: 'count', exact: true });
});
