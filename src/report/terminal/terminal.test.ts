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
  ['No, it stalls', [...frames(99), 150], 'the longest took 150 ms'],
  ['No', [...frames(90), ...frames(10, 33)], '10 of 100 frames came late'],
])('smooth: %s', (answer, frameTimesMs, grounds) => {
  expect(run([live(frameTimesMs)])).toMatch(new RegExp(`smooth\\?\\n  ${answer}: .*${grounds}`));
});

test('headroom comes from the best evidence, and says which', () => {
  const screen = { endMs: 1000, drawnFrames: 1, waitsMs: [], last: { texts: [], graphics: 0 } };
  const counted = { ...countOf({ work: 1e6 }), screen } as Samples;
  expect(run([counted])).toMatch(/Roughly \d+% free.*Estimated from counted work/);
  expect(run([counted, trace])).toMatch(/75% free.* 4\.2 ms of each 16\.7 ms.*Single frames.*under a trace/);
  expect(run([counted, trace, timed])).toMatch(
    /40% free.* 10\.0 ms of each.* 1\.5 times slower.*Timed on this machine\.$/m,
  );
  expect(run([timed], { workload: { cpuThrottle: 2 } })).toMatch(/None\..* 20\.0 ms of each/);
});

test('time is split by activity, and work by its owner', () => {
  expect(run([countOf({ work: 100 }), trace])).toMatch(/JavaScript 80%, layout 20%\.\n.*not time\): your code 100%/);
});

test('what was not measured gets no answer, only the way to one', () => {
  expect(run([countOf({ work: 1 })], { target: 'native-js' })).toContain('Not measured. The native-js target draws no');
  expect(run([live(frames(9))])).toMatch(/Not measured\. It needs the cpu[^]*Not measured[^]*Not known/);
});

test('steps in which nothing ran are not said to lack a pass', () => {
  expect(run([countOf({})])).toContain('None of the app’s JavaScript ran');
});

test('a page that is bound by layout is told so, and not to mend a small function', () => {
  const mainThreadMs = { script: 10, style: 0, layout: 700, paint: 100, gc: 0, other: 0 };
  const text = run([
    live(frames(30, 33)),
    countOf({ label: 50 }),
    { ...trace, trace: { ...trace.trace, mainThreadMs } },
  ]);
  expect(text).toMatch(/help most\?\n {2}Lay out less.*86% of the main thread/);
  expect(text).not.toContain('Make label');
});

test('frames that an idle thread loses are not blamed on its JavaScript', () => {
  const mainThreadMs = { script: 10, style: 0, layout: 0, paint: 5, gc: 0, other: 0 };
  const text = run([live(frames(9, 130)), countOf({ spin: 9 }), { ...trace, trace: { ...trace.trace, mainThreadMs } }]);
  expect(text).toMatch(/help most\?\n {2}Paint less/);
  expect(text).not.toContain('Make spin');
});

test('one stall of a thread that is otherwise idle is blamed on its JavaScript', () => {
  const mainThreadMs = { script: 30, style: 0, layout: 0, paint: 5, gc: 0, other: 0 };
  const traced = { ...trace, trace: { ...trace.trace, mainThreadMs } };
  expect(run([live([...frames(99), 150]), countOf({ sortAll: 9 }), traced])).toContain('Make sortAll do less');
});

test('one late frame is not hidden behind the headroom of the rest', () => {
  const text = run([{ ...timed, frameCpuMs: [...frames(59, 1.5), 147] }]);
  expect(text).toContain('the worst frame needs 147 ms, and is late even here');
});

test('workers that do more than the main thread are named', () => {
  const workers = { functions: countOf({ crunch: 5e6 }).functions, builtIns: [] };
  expect(run([{ ...countOf({ work: 1 }), workers }])).toMatch(/on the main thread[^]*workers, and first at crunch/);
  expect(run([live(frames(9, 60)), { ...countOf({ work: 1 }), workers }, trace])).toMatch(/Make work[^]*at crunch/);
});

test('a comparison says which pass it lacked', () => {
  const apart = (samples: Samples[], changes = {}) => runOf(samples, { pairing: undefined, ...changes });
  const between = (base, head) => shown(entryOf(head, { base, comparison: compare(base, head) }));
  const whole = apart([liveAt(60), countOf({ work: 1 })]);
  expect(between(whole, apart([liveAt(60)]))).toContain('Only the base has the count pass');
  const limited = apart([liveAt(60), countOf({ work: 1 })], { thresholds: { 'cpu-time': { percent: 1 } } });
  expect(between(whole, limited)).toContain('The threshold on cpu-time was not applied');
  expect(between(whole, whole)).not.toMatch(/not applied|Only the/);
});

test('a small limit is not rounded away', () => {
  expect(run([timed], { budgets: { 'cpu-time': { max: 0.001 } } })).toContain('budget of at most 0.001 ms');
});

test('a metric has its plain name where there is room for it', () => {
  const [base, head] = [runOf([100, 101, 99].map(cpuOf)), runOf([200, 201, 199].map(cpuOf))];
  const entry = entryOf(head, { base, comparison: compare(base, head) });
  expect(shown(entry)).toMatch(/^ {2}CPU time cpu-time /m);
  expect(shown(entry, 60)).toMatch(/^ {2}cpu-time /m);
  for (const columns of [80, 60, 50]) {
    const rows = shown(entry, columns)
      .split('\n')
      .filter((line) => /^ {2}\S/.test(line));
    expect(Math.max(...rows.map((row) => row.length))).toBeLessThanOrEqual(columns);
  }
});

test('of several runs, the one that drops frames is the worst, and is not said to have room', () => {
  const entries = [frames(60, 50), frames(60)].map((times) => entryOf(runOf([live(times), trace])));
  const text = renderTerminal({ kind: 'run', command: '', entries }, new Chalk({ level: 0 }), Infinity);
  expect(text).toMatch(/Yes: [^]*No: [^]*were still late[^]*2 scenarios: 1 dropping frames, 1 smooth\.$/);
});

test('a mean does not hide frames that are too slow, and a full thread is not said to need one frame', () => {
  const bursts: Samples = { pass: 'cpu', frameCpuMs: [...frames(54, 1), ...frames(6, 25)], marks: [] };
  expect(run([bursts])).toMatch(/80% free on average.*But over one frame in twenty/);
  expect(run([{ ...trace, frameTimesMs: [125, 125] }])).toContain(
    "None. The app's thread is busy for 100% of the time",
  );
});

test('a function that runs most of the code is named first, and a stall by its step', () => {
  expect(run([countOf({ spin: 98, row: 2 })])).toContain('Make spin do less, or call it less often. It is 98%');
  const marks = [
    { name: 'scroll', atMs: 0 },
    { name: 'tap', atMs: 1000 },
    { name: 'wait', atMs: 1490 },
  ];
  expect(run([{ ...live([...frames(60), 500, ...frames(9)]), marks } as Samples])).toContain('500 ms, during tap.');
});

test('a budget whose pass was not run is said to be unchecked, in a run and in a gate', () => {
  const [base, head] = [0, 1].map(() =>
    runOf([countOf({ a: 1 }), countOf({ a: 1 })], { budgets: { 'cpu-time': { max: 1 } } }),
  );
  for (const entry of [entryOf(head!), entryOf(head!, { base, comparison: compare(base!, head!) })])
    expect(shown(entry).match(/The budget on cpu-time was not checked: the cpu pass was not run\./g)).toHaveLength(1);
});
