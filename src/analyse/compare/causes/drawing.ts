import type { CountSamples } from '../../../core/run/replay-samples.js';
import { onBoth, type Sides } from '../../../core/run/sides.js';
import { priceOf, pricesFor, workOf, type Work } from '../../cost/estimate.js';
import type { WorkKind } from '../../cost/prices.js';
import { linkToPackage, linkToStyle, strongest } from './links.js';
import { suspectOf, whole, type Suspect } from './suspect.js';

const GROUPS: { name: string; unit: string; kinds: [WorkKind, ...WorkKind[]] }[] = [
  { name: 'new elements', unit: 'elements', kinds: ['element'] },
  { name: 'new views', unit: 'views', kinds: ['view-created'] },
  { name: 'updated views', unit: 'updates', kinds: ['view-updated'] },
  { name: 'DOM changes', unit: 'changes', kinds: ['mutation', 'text', 'style'] },
  { name: 'frames to draw', unit: 'frames', kinds: ['frame'] },
  { name: 'elements to draw, over all frames', unit: 'elements', kinds: ['element-frame'] },
  { name: 'animation steps on the main thread', unit: 'steps', kinds: ['animation-step'] },
  { name: 'frames that draw nothing', unit: 'frames', kinds: ['idle-frame'] },
  { name: 'layouts', unit: 'layouts', kinds: ['layout'] },
  { name: 'style recalculations', unit: 'recalculations', kinds: ['style-recalc'] },
];

/** No style makes more of these. */
const UNSTYLED: WorkKind[] = ['element', 'view-created', 'idle-frame'];

/** More for the browser, or the platform, to draw. */
export function grownDrawing(counts: Sides<CountSamples>): Suspect[] {
  const work = onBoth(counts, workOf);
  return GROUPS.map(({ name, unit, kinds }) => {
    const amount = onBoth(work, (each) => each[kinds[0]] ?? 0);
    const ms = onBoth(work, (each) =>
      priceOf(Object.fromEntries(kinds.map((kind) => [kind, each[kind]])) as Work, pricesFor(counts.head)),
    );
    const facts = { kind: 'browser', name, ...amount, unit, why: 'there is more to draw' } as const;
    const effect = `there are ${whole(amount.head)} ${name}, not ${whole(amount.base)}`;
    return suspectOf(facts, ms.head - ms.base, effect, (line) =>
      strongest(UNSTYLED.includes(kinds[0]) ? undefined : linkToStyle(line), linkToPackage(line, 'react')),
    );
  });
}
