import type { Caveat } from '../../../core/run/caveat.js';
import { iterationCaveats, type Run } from '../../../core/run/run.js';
import { onBoth, type Sides } from '../../../core/run/sides.js';

const skippedIn = (run: Run): Set<string> =>
  new Set(iterationCaveats(run).flatMap(({ code, message }) => (code === 'steps-skipped' ? message : [])));

/** Steps under a condition that held on one side only. */
export function findUnevenSteps(runs: Sides<Run>): Caveat | undefined {
  const { base, head } = onBoth(runs, skippedIn);
  // A base with its own names for elements words each otherwise.
  const onlyIn = (own: Set<string>, other: Set<string>): boolean =>
    runs.base.ownSteps ? own.size > other.size : [...own].some((each) => !other.has(each));
  const side = onlyIn(head, base) ? 'head' : onlyIn(base, head) ? 'base' : undefined;
  return (
    side && {
      code: 'steps-differ',
      message: `Only the ${side} skipped the steps of a "when", so the sides did not do the same work. If the change renames its element, rename it in the scenario too.`,
    }
  );
}
