import { expect, it } from 'vitest';
import { countOf, runOf } from '../../../../test/support/runs.js';
import type { CountSamples } from '../../../core/run/replay-samples.js';
import { ScreenLog } from '../../../probe/screen/screen-log.js';
import { compare } from '../../compare/compare.js';
import { findStale } from './stale.js';

/** Ten prices that get a message in each frame. `shows` says, for a price and a time, as of when it is shown. */
function replay(
  shows: (atMs: number, row: number) => number,
  format = (asOf: number, row: number) => `${row}.${asOf}`,
  texts: string[] = [],
): CountSamples {
  const log = new ScreenLog<object>();
  const slots = Array.from({ length: 10 }, () => ({}));
  let last = '';
  for (let atMs = 0; atMs <= 3500; atMs += 20) {
    log.messagesCame(atMs);
    const values = slots.map((slot, row): [object, string] => [slot, format(Math.max(0, shows(atMs, row)), row)]);
    if (JSON.stringify(values) !== last) log.look(values, atMs, false);
    last = JSON.stringify(values);
    if (atMs === 500) log.beginSteps(atMs);
  }
  return { ...(countOf({}) as CountSamples), messages: 150, screen: log.report(3500, { texts, graphics: 0 }) };
}
const every = (periodMs: number) => (atMs: number) => atMs - (atMs % periodMs);
const said = (head: CountSamples, changes = {}) =>
  findStale(runOf([], changes), { base: replay(every(20)), head })?.message;

it.each([
  ['the same', replay(every(20)), undefined],
  ['a throttle of 5 Hz', replay(every(200)), undefined],
  ['a delay of 0.2 s', replay((atMs) => atMs - 200), undefined],
  ['another format', replay(every(20), (asOf, row) => `$${row},${asOf}`), undefined],
  [
    'fewer decimals',
    replay(every(20), (asOf, row) => `${row}.${asOf - (asOf % (row < 4 ? 4000 : 50 * row + 7))}`),
    undefined,
  ],
  [
    'prices that are all NaN but two',
    replay(every(20), (asOf, row) => (row < 2 ? `${row}.${asOf}` : 'NaN')),
    /stops showing the stream in 8 of 10/,
  ],
  ['a delay of 0.3 s', replay((atMs) => atMs - 300), /0\.30 s later/],
  ['a flush every 1.5 s', replay(every(1500)), /1\.\d s later/],
  ['that in another format', replay(every(1500), (asOf, row) => `$${row},${asOf}`), /takes 1\.\d s to change/],
  ['no update at all', replay(() => 0), /stops showing the stream/],
  ['none after two seconds', replay((atMs) => Math.min(atMs, 2000)), /stops showing the stream/],
  [
    'one price that stands still',
    replay((atMs, row) => (row === 3 ? 0 : atMs)),
    /stops showing the stream in 1 of 10 places/,
  ],
])('judges %s', (_, head, expected) => {
  expect(said(head)).toEqual(expected && expect.stringMatching(expected));
});

it("follows the scenario's threshold for stream-delay", () => {
  const late = replay((atMs) => atMs - 600);
  expect(said(late, { thresholds: { 'stream-delay': { floor: 700 } } })).toBeUndefined();
  expect(said(late, { thresholds: { 'stream-delay': false } })).toBeUndefined();
});

it('finds the log in whichever replay has it, and says so when a side has none', () => {
  const late = replay((atMs) => atMs - 600);
  const stored = (samples: CountSamples) =>
    runOf([{ ...samples, screen: { ...samples.screen!, log: undefined } }, samples]);
  expect(compare(stored(replay(every(20))), stored(late)).harms).toMatchObject([{ kind: 'stale' }]);
  const { caveats } = compare(runOf([countOf({}), countOf({})]), stored(late));
  expect(caveats.map(({ code }) => code)).toContain('harms-unchecked');
});

it('passes a head that takes prices out, says so, and calls that no improvement', () => {
  const some = (rows: number) =>
    replay(every(20), (asOf, row) => (row < rows ? `${row}.${asOf}` : 'gone'), Array(rows).fill('1'));
  const { harms, caveats } = compare(runOf([some(10), some(10)]), runOf([some(7), some(7)]));
  expect([harms, caveats[0]!.message]).toEqual([[], expect.stringContaining('no longer shows 3 of the 10 values')]);
});
