import { expect, it } from 'vitest';
import { countOf, place, runOf } from '../../../test/support/runs.js';
import { FRAME_MS } from '../../core/run/replay-samples.js';
import { summarise } from './summary.js';

it('gives a frame to every step that begins in it, since a tap takes no time in a replay', () => {
  const steps = { scroll: 0, tap: 2, wait: 2, press: 4, drag: 4 };
  const marks = Object.entries(steps).map(([name, frame]) => ({ name, atMs: frame * FRAME_MS }));
  const { worstFrames } = summarise(runOf([{ pass: 'cpu', frameCpuMs: [1, 1, 90, 80, 70, 1], marks }]));
  expect(worstFrames.map(({ during }) => during)).toEqual(['tap', 'wait', 'press and drag']);
});

it('gives the first frame of a phase also to the one before, when that ends in a tap', () => {
  const steps = [
    { mark: 'open' },
    { wait: {} },
    { tap: {} },
    { expect: {} },
    { mark: 'read' },
    { wait: {} },
    { mark: 'rest' },
  ];
  const marks = Object.entries({ open: 0, read: 2, rest: 4 }).map(([name, frame]) => ({
    name,
    atMs: frame * FRAME_MS,
  }));
  const run = runOf([{ pass: 'cpu', frameCpuMs: [1, 1, 90, 80, 70], marks }], { workload: { steps } });
  expect(summarise(run).worstFrames.map(({ during }) => during)).toEqual(['open and read', 'read', 'rest']);
});

it('names every prop that keeps a memo from working, when the source is seen to make one of them', () => {
  const reasons = [
    { kind: 'function-prop', name: 'onPick', renders: 90 },
    { kind: 'equal-prop', name: 'style', renders: 90 },
    { kind: 'equal-prop', name: 'tags', renders: 3 },
  ];
  const adviceFor = (inlineProps: string[]) => {
    const row = { place: place('Row'), renders: 100, subtreeRenders: 100, libraryRenders: 0, wasted: 0, reasons };
    const react = { commits: 10, components: [{ ...row, inlineProps }] };
    return summarise(runOf([{ ...countOf({}), react }])).advice.filter(({ rule }) => rule === 'equal-props');
  };
  expect(adviceFor(['onPick'])).toMatchObject([{ message: expect.stringMatching(/a new "onPick" and "style"\.$/) }]);
  expect(adviceFor([])).toEqual([]);
});
