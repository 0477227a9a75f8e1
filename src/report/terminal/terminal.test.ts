import { Chalk } from 'chalk';
import { expect, test } from 'vitest';
import { countOf, cpuOf, liveAt, runOf } from '../../../test/support/runs.js';
import { compare } from '../../analyse/compare/compare.js';
import { entryOf, type Entry } from '../../analyse/result.js';
import type { Samples } from '../../core/run/run.js';
import { renderTerminal } from './terminal.js';

const shown = (entry: Entry, columns = Infinity) =>
  renderTerminal({ kind: 'run', command: '', entries: [entry] }, new Chalk({ level: 0 }), columns);
const run = (samples: Samples[], changes = {}) => shown(entryOf(runOf(samples, changes)));
const live = (frameTimesMs: number[]) => ({ ...liveAt(60), frameTimesMs }) as Samples;
const frames = (count: number, ms = 1000 / 60) => Array<number>(count).fill(ms);
const trace: Samples = {
  pass: 'trace',
  refreshRateHz: 60,
  frameTimesMs: frames(60),
  marks: [],
  trace: { frames: [], longTasks: [], mainThreadMs: { script: 200, style: 0, layout: 50, paint: 0, gc: 0, other: 0 } },
};
const timed: Samples = { pass: 'cpu', frameCpuMs: frames(60, 11), ownFrameMs: 1, marks: [] };

test.each([
  ['Yes', frames(100), 'none of 100 frames came late'],
  ['Mostly', [...frames(99), 150], 'the longest took 150 ms'],
  ['No', [...frames(90), ...frames(10, 33)], '10 of 100 frames came late'],
])('smooth: %s', (answer, frameTimesMs, grounds) => {
  expect(run([live(frameTimesMs)])).toMatch(new RegExp(`smooth\\?\\n  ${answer}: .*${grounds}`));
});

test('headroom comes from the best evidence, and says which', () => {
  const screen = { endMs: 1000, drawnFrames: 1, waitsMs: [], last: { texts: [], graphics: 0 } };
  const counted = { ...countOf({ work: 1e6 }), screen } as Samples;
  expect(run([counted])).toMatch(/About \d+% free.*Estimated from counted work/);
  expect(run([counted, trace])).toMatch(/75% free.* 4\.2 ms of each 16\.7 ms.* 4\.0 times slower.*under a trace/);
  expect(run([counted, trace, timed])).toMatch(/40% free.* 10\.0 ms of each.*Timed on this machine\.$/m);
  expect(run([timed], { workload: { cpuThrottle: 2 } })).toMatch(/None\..* 20\.0 ms of each/);
});

test('time is split by activity, and work by its owner', () => {
  expect(run([countOf({ work: 100 }), trace])).toMatch(/JavaScript 80%, layout 20%\.\n.*not time\): your code 100%/);
});

test('what was not measured gets no answer, only the way to one', () => {
  expect(run([countOf({ work: 1 })], { target: 'native-js' })).toContain('Not measured. The native-js target draws no');
  expect(run([live(frames(9))])).toMatch(/Not measured\. It takes the cpu[^]*Not measured[^]*Not known/);
});

test('a metric has its plain name where there is room for it', () => {
  const [base, head] = [runOf([100, 101, 99].map(cpuOf)), runOf([200, 201, 199].map(cpuOf))];
  const entry = entryOf(head, { base, comparison: compare(base, head) });
  expect(shown(entry)).toMatch(/^ {2}CPU time cpu-time /m);
  expect(shown(entry, 60)).toMatch(/^ {2}cpu-time /m);
});

test('of several runs, the one that drops frames is the worst, and is not said to have room', () => {
  const entries = [frames(60, 50), frames(60)].map((times) => entryOf(runOf([live(times), trace])));
  const text = renderTerminal({ kind: 'run', command: '', entries }, new Chalk({ level: 0 }), Infinity);
  expect(text).toMatch(/Yes: [^]*No: [^]*late all the same[^]*2 scenarios: 1 dropping frames, 1 smooth\.$/);
});
