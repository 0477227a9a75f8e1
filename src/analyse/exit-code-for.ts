import { outcomeOf, type Outcome, type Result } from './result.js';
import { EXIT } from '../core/exit-code.js';

/** A known regression outranks a scenario that could not be measured: it is the surer news. */
export function exitCodeFor({ entries }: Result, strict = false): number {
  const any = (...wanted: Outcome[]): boolean => entries.some((entry) => wanted.includes(outcomeOf(entry)));
  if (any('regressed', 'over-budget')) return EXIT.regression;
  if (any('failed', 'interrupted', 'not-comparable')) return EXIT.couldNotMeasure;
  return strict && any('inconclusive') ? EXIT.inconclusive : EXIT.ok;
}
