import type { CountSamples } from '../../../core/run/replay-samples.js';
import { priceOf, pricesFor } from '../../cost/estimate.js';
import { sum } from '../../stats/describe.js';
import { onBoth, type Sides } from '../sides.js';
import { firstLink, suspectOf, whole, type Suspect } from './suspect.js';

const COPIES = /^(\.\.\.|concat|slice|assign|from|fromEntries|entries|JSON|structuredClone|clone\w*)$/;
const MAKES = /^(new|map|flatMap|filter|split|replace\w*|match\w*|join|keys|values|toSorted)$/;

/** What Hermes allocated beyond what more running of the same code would. Only a changed line can say where. */
export function grownAllocation(counts: Sides<CountSamples>): Suspect[] {
  const { base, head } = onBoth(counts, ({ hermes }) => hermes?.allocatedBytes);
  if (base === undefined || head === undefined) return [];
  const blocks = onBoth(counts, ({ functions }) => sum(functions.map((each) => each.blocks)));
  const unexplained = head - base * Math.max(1, blocks.head / Math.max(blocks.base, 1));
  const why = 'the same code makes more, or larger, objects, as a spread or a copy in a loop does';
  const facts = { kind: 'built-in', name: 'allocation', base, head, unit: 'bytes', why } as const;
  const effect = `Hermes allocates ${whole(head / 1000)} kB, not ${whole(base / 1000)}`;
  const weight = priceOf({ 'allocated-byte': unexplained }, pricesFor(counts.head));
  return [
    suspectOf(facts, weight, effect, (line) =>
      firstLink(
        [line.runsInSteps && line.adds(COPIES), 0.8, 'adds a copy'],
        [line.runsInSteps && line.adds(MAKES), 0.4, 'makes more objects'],
      ),
    ),
  ];
}
