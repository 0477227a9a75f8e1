import type { FunctionCount } from '../../run/replay-samples.js';
import { pairPlaces, totals } from './pair-places.js';
import { heaviestFirst, suspectAt, type Suspect } from './suspect.js';

/** Functions that ran more blocks, weighed in blocks. */
export function grownFunctions(base: FunctionCount[], head: FunctionCount[]): Suspect[] {
  const suspects = pairPlaces(base, head, { amount: ({ blocks }) => blocks }).map((pair) => {
    const blocks = totals(pair, (row) => row.blocks);
    const calls = totals(pair, (row) => row.calls);
    return suspectAt(pair.place, blocks.head - blocks.base, {
      kind: 'function',
      ...blocks,
      unit: 'blocks',
      why: why(calls, blocks),
    });
  });
  return heaviestFirst(suspects);
}

function why(calls: { base: number; head: number }, blocks: { base: number; head: number }): string {
  const count = (value: number): string => Math.round(value).toLocaleString('en-US');
  if (calls.base === 0) return `it did not run before, and now has ${count(calls.head)} calls`;
  const [before, after] = [blocks.base / calls.base, blocks.head / Math.max(calls.head, 1)];
  return after / before > calls.head / calls.base
    ? `each call does more: ${count(before)} → ${count(after)} blocks`
    : `it is called more: ${count(calls.base)} → ${count(calls.head)} times`;
}
