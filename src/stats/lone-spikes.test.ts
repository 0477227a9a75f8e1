import { expect, it } from 'vitest';
import { trimLoneSpikes } from './lone-spikes.js';

const flat = () => [2, 2, 2, 2, 2, 2];

it('cuts a spike that only one replay has', () => {
  expect(trimLoneSpikes([flat(), flat().with(3, 40), flat(), flat()])[1]).toEqual(flat());
});

it('keeps a spike that recurs in the same frame, even in a minority of replays', () => {
  const rows = [flat().with(3, 40), flat(), flat(), flat().with(3, 40), flat(), flat()];
  expect(trimLoneSpikes(rows)).toEqual(rows);
});

it('keeps a replay that is slow throughout', () => {
  const rows = [flat(), flat().map((cost) => cost * 2), flat()];
  expect(trimLoneSpikes(rows)).toEqual(rows);
});

it('leaves replays of different lengths alone, since their frames do not line up', () => {
  const rows = [flat(), [2, 2, 50], flat()];
  expect(trimLoneSpikes(rows)).toEqual(rows);
});
