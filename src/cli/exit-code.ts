import { outcomeOf, type Outcome, type Result } from '../report/result.js';

export const EXIT = { ok: 0, regression: 1, usage: 2, couldNotMeasure: 3, inconclusive: 4 } as const;

/** A known regression outranks a scenario that could not be measured: it is the surer news. */
export function exitCodeFor({ entries }: Result, strict = false): number {
  const any = (...wanted: Outcome[]): boolean => entries.some((entry) => wanted.includes(outcomeOf(entry)));
  if (any('regressed', 'over-budget')) return EXIT.regression;
  if (any('failed', 'interrupted', 'not-comparable')) return EXIT.couldNotMeasure;
  return strict && any('inconclusive') ? EXIT.inconclusive : EXIT.ok;
}
