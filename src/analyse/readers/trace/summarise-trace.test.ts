import { describe, expect, it } from 'vitest';
import { corpusFile, noCorpus } from '../../../../test/support/corpus.js';
import { readText } from '../../../core/input/read-text.js';
import { MEGABYTE } from '../../../core/limits.js';
import { traceSchema } from './events.js';
import { pageThread } from './page-thread.js';
import { summariseTrace } from './summarise-trace.js';

const read = (name: string) => traceSchema.parse(JSON.parse(readText(corpusFile('traces', name), 100 * MEGABYTE)));

describe.skipIf(noCorpus)('public traces', () => {
  it('finds the frames that DevTools draws, and the one that is both dropped and partly presented', () => {
    const events = read('web-dev-with-commit.json.gz');
    const { pid, startUs } = pageThread(events)!;
    const { frames } = summariseTrace(events)!;
    const at = (us: number) => frames.find(({ startMs }) => Math.round(startMs * 1000) === us - startUs);
    expect(at(122411159244)).toMatchObject({ durationMs: 16.683, dropped: true, presented: true });

    // DevTools shows the 18 spans between these 19 frames. We also count three that were presented as the page began to load.
    const own = events.filter((event) => event.pid === pid);
    const drawn = new Set(
      own.filter(({ name }) => name === 'DrawFrame' || name === 'DroppedFrame').map(({ args }) => args!.frameSeqId),
    );
    const starts = new Set(
      own.filter(({ args }) => drawn.has(args?.chrome_frame_reporter?.['frame_sequence'] ?? -1)).map(({ ts }) => ts),
    );
    expect([...starts].filter(at)).toHaveLength(18 + 1);
    expect(frames).toHaveLength(22);
    expect(frames.filter(({ dropped }) => dropped)).toHaveLength(
      own.filter(({ name }) => name === 'DroppedFrame').length,
    );
  });

  it.each([
    ['lh-animation.json.gz', 1],
    ['lh-blocking-time.json.gz', 7],
  ])('does not count the drops in %s, none of which affects smoothness', (name, reporters) => {
    const events = read(name);
    expect(events.filter(({ args }) => args?.chrome_frame_reporter?.['state'] === 'STATE_DROPPED')).toHaveLength(
      reporters,
    );
    const { frames } = summariseTrace(events)!;
    expect(frames.length).toBeGreaterThan(0);
    expect(frames.filter(({ dropped }) => dropped)).toEqual([]);
  });

  it('finds the long tasks of a page that blocks, and gives their time to script', () => {
    const { longTasks, mainThreadMs } = summariseTrace(read('lh-blocking-time.json.gz'))!;
    expect(longTasks).toHaveLength(40);
    expect(mainThreadMs.script).toBeGreaterThan(40 * 50);
  });

  it('finds the profiled thread in an old trace', () => {
    expect(pageThread(read('lh-cpu-profiler-m86.json'))).toMatchObject({ pid: 9318, tid: 775 });
  });
});

it('gives time to the innermost activity, between the marks only', () => {
  const span = (name: string, ts: number, dur: number, tid = 1) => ({ name, ph: 'X', pid: 1, tid, ts, dur });
  const events = [
    { name: 'cv-bench:start', ph: 'I', pid: 1, tid: 1, ts: 100_000 },
    span('RunTask', 0, 90_000),
    span('RunTask', 110_000, 60_000),
    span('FunctionCall', 111_000, 50_000),
    span('Layout', 120_000, 20_000),
    span('Layout', 120_000, 70_000, 2),
    { name: 'cv-bench:end', ph: 'I', pid: 1, tid: 1, ts: 200_000 },
  ];
  expect(summariseTrace(events)).toEqual({
    frames: [],
    longTasks: [{ startMs: 10, durationMs: 60 }],
    mainThreadMs: { script: 30, layout: 20, other: 10, style: 0, paint: 0, gc: 0 },
  });
});
