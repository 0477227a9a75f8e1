import { encodedMappings, presortedDecodedMap, traceSegment, TraceMap } from '@jridgewell/trace-mapping';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Mappings } from './mappings.js';

const [column, far] = [fc.nat(12), fc.nat(100_000)];
const segment = fc.oneof(fc.tuple(column), fc.tuple(column, far, far, far), fc.tuple(column, far, far, far, far));

it('finds what trace-mapping finds, in rows that are empty, unsorted or have a column twice', () => {
  const property = fc.property(fc.array(fc.array(segment)), (rows) => {
    const text = encodedMappings(presortedDecodedMap({ version: 3, sources: [], names: [], mappings: rows }));
    const [ours, theirs] = [new Mappings(text), new TraceMap({ version: 3, sources: [], names: [], mappings: text })];
    for (let row = 0; row <= rows.length; row++)
      for (let at = 0; at <= 13; at++) {
        const found = ours.find(row, at, 'before');
        expect(found ? Object.values(found).filter((value) => value >= 0) : null).toEqual(
          traceSegment(theirs, row, at)?.slice(0, 4) ?? null,
        );
        const later = (rows[row] ?? []).map(([each]) => each).filter((each) => each >= at);
        expect(ours.find(row, at, 'after')?.builtColumn ?? Infinity).toBe(Math.min(...later));
      }
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});
