import type { CountSamples } from '../../../core/run/replay-samples.js';
import { onBoth, type Sides } from '../../../core/run/sides.js';
import { estimateMs, priceOf, pricesFor } from '../../cost/estimate.js';
import { renderGrowths } from '../../cost/renders.js';
import { largest, sum } from '../../stats/describe.js';
import { estimateMaxRenderMs } from '../../verdict/waste.js';
import { grownBuiltIns } from './built-ins.js';
import { remounted, rerendered } from './components.js';
import { grownDrawing } from './drawing.js';
import { grownFunctions } from './functions.js';
import { grownLibraries } from './libraries.js';
import { linkToSteps } from './links.js';
import { heaviestFirst, suspectOf, whole, type Suspect } from './suspect.js';

/** A component that is new adds only its own renders, at about the usual price. */
const NEW_COMPONENT = 0.1;

const weightOf = (suspects: Suspect[]): number => sum(suspects.map(({ weight }) => weight));

/** All that the counts show to have grown, and how much that comes to. */
export function countedSuspects(counts: Sides<CountSamples>): { suspects: Suspect[]; totalMs: number } {
  const direct = heaviestFirst([...grownFunctions(counts), ...grownBuiltIns(counts)]);
  const downstream = heaviestFirst([...grownLibraries(counts), ...grownDrawing(counts), ...grownAllocation(counts)]);
  const totalMs = Math.max(estimateMs(counts.head) - estimateMs(counts.base), weightOf([...direct, ...downstream]));

  // Renders set off other work, so a component is given the growth that its extra renders can account for. New code is
  // not among it: that would cost the same without them.
  const isNew = ({ cause, origin }: Suspect): boolean => origin !== 'library' && cause.base < cause.head / 50;
  const open = totalMs - weightOf(direct.filter(isNew));
  const growths = renderGrowths(counts).filter(({ place }) => place.origin !== 'library');
  const most = largest([1, ...growths.flatMap(({ setOff, remounted: mounts }) => [setOff, mounts])]);
  const weigh = (renders: number): number =>
    Math.min((open * renders) / most, estimateMaxRenderMs(renders, counts.base));
  const components = heaviestFirst(
    growths.map((growth) =>
      growth.remounted > growth.setOff / 2
        ? remounted(growth, weigh(growth.remounted))
        : rerendered(growth, weigh(growth.setOff) * (growth.base.length > 0 ? 1 : NEW_COMPONENT)),
    ),
  );

  const left = open > 0 ? 1 - (0.8 * (components[0]?.weight ?? 0)) / open : 1;
  const victims = [...direct, ...downstream].map((suspect) =>
    isNew(suspect) ? suspect : { ...suspect, weight: suspect.weight * left },
  );
  return { suspects: heaviestFirst([...components, ...victims]), totalMs };
}

/** What Hermes allocated beyond what more running of the same code would. */
function grownAllocation(counts: Sides<CountSamples>): Suspect[] {
  const { base, head } = onBoth(counts, ({ hermes }) => hermes?.allocatedBytes);
  if (base === undefined || head === undefined) return [];
  const blocks = onBoth(counts, ({ functions }) => sum(functions.map((each) => each.blocks)));
  const unexplained = head - base * Math.max(1, blocks.head / Math.max(blocks.base, 1));
  const why = 'the same code allocates more, or larger, objects, as a spread or a copy in a loop does';
  const facts = { kind: 'built-in', name: 'allocation', base, head, unit: 'bytes', why } as const;
  const effect = `Hermes allocates ${whole(head / 1000)} kB, not ${whole(base / 1000)}`;
  const weight = priceOf({ 'allocated-byte': unexplained }, pricesFor(counts.head));
  return [suspectOf(facts, weight, effect, linkToSteps)];
}
