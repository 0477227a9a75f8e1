import { placeKey, type Place } from '../../core/run/place.js';
import { groupBy } from '../group-by.js';

export interface Paired<Row> {
  place: Place;
  base: Row[];
  head: Row[];
}

interface Reading<Row> {
  amount(row: Row): number;
  /** Keeps apart rows that share a place. */
  tag?(row: Row): string;
}

/**
 * Matches the rows of two sides by file and name; then what is left by file name, by name alone (it moved), and by
 * doing exactly as much work (it was renamed). Rows that only the base has are dropped.
 */
export function pairPlaces<Row extends { place: Place }>(
  base: Row[],
  head: Row[],
  reading: Reading<Row>,
): Paired<Row>[] {
  const tag = (row: Row): string => reading.tag?.(row) ?? '';
  const group = (rows: Row[]): Paired<Row>[] => {
    const largestFirst = rows.toSorted((a, b) => reading.amount(b) - reading.amount(a));
    const groups = groupBy(largestFirst, (row) => tag(row) + placeKey(row.place));
    return [...groups.values()].map((alike) => ({ place: alike[0].place, base: [], head: alike }));
  };
  const keys: ((group: Paired<Row>) => string)[] = [
    ({ place }) => placeKey(place),
    ({ place }) => `${place.file.split('/').at(-1)}\n${place.name}`,
    // A minifier hands the same short name to different functions in different builds.
    ({ place, head: rows }) =>
      place.origin === 'unmapped' && place.name.length < 4 ? rows.map(reading.amount).join() : place.name,
    ({ head: rows }) => rows.map(reading.amount).join(),
  ];
  const pairs = group(head);
  const unmatched = new Set(group(base));
  for (const keyOf of keys) {
    const fullKey = (entry: Paired<Row>): string => entry.head.slice(0, 1).map(tag).join() + keyOf(entry);
    const candidates = groupBy(unmatched, fullKey);
    for (const pair of pairs) {
      const match = pair.base.length === 0 ? candidates.get(fullKey(pair))?.shift() : undefined;
      if (!match) continue;
      pair.base = match.head;
      unmatched.delete(match);
    }
  }
  return pairs;
}

/** The two sides' totals of one figure. */
export function totals<Row>({ base, head }: Paired<Row>, amount: (row: Row) => number): { base: number; head: number } {
  const total = (rows: Row[]): number => rows.reduce((soFar, row) => soFar + amount(row), 0);
  return { base: total(base), head: total(head) };
}
