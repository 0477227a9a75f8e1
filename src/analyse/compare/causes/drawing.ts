import type { CountSamples } from '../../../core/run/replay-samples.js';
import { onBoth, type Sides } from '../../../core/run/sides.js';
import type { ChangedLine } from '../../changes/changed-lines.js';
import { isStyle } from '../../changes/file-kinds.js';
import { priceOf, pricesFor, workOf, type Work } from '../../cost/estimate.js';
import type { WorkKind } from '../../cost/prices.js';
import { linkToLibrary } from './libraries.js';
import { linkToMount } from './render-links.js';
import { firstLink, strongest, suspectOf, whole, type Link, type Suspect } from './suspect.js';

const SLOWEST_TO_PAINT = /blur|backdrop|^filter$|blend/i;
const SLOW_TO_PAINT = /shadow|gradient|mask|clip|animat|transition|will|^has$|contain/i;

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
    return suspectOf(facts, ms.head - ms.base, effect, (line) => {
      const keyed = name.startsWith('new') ? linkToMount(line, '') : undefined;
      const links = [
        keyed,
        weaker(linkToLibrary(line, 'react'), 0.8),
        weaker(linkToStyle(line), name.startsWith('new') ? 0 : 0.6),
      ];
      const adds = firstLink([line.adds(/^<$/) && line.runsInSteps, 0.3, 'adds markup']);
      const loops = firstLink([
        kinds[0] === 'idle-frame' && line.mentions(/AnimationFrame$/),
        0.9,
        'keeps asking for frames',
      ]);
      return strongest([...links, adds, loops]);
    });
  });
}

function weaker(link: Link | undefined, share: number): Link | undefined {
  return link && { ...link, strength: link.strength * share };
}

export function linkToStyle(line: ChangedLine): Link | undefined {
  const styles =
    isStyle(line.file) ||
    /\bstyle\b|\bcss`|\bstyled\b/.test(line.code) ||
    line.feeds.some(({ prop }) => /^(style|className|class|sx|css)$/.test(prop));
  // A style that is kept in a string or an object of its own is known by its words. `filter` alone may be an array's.
  const slowest = styles ? line.adds(SLOWEST_TO_PAINT) : line.adds(/^blur$|backdrop/i);
  return firstLink(
    [slowest, 1, 'adds a style that is expensive to paint'],
    [styles && line.mentions(SLOWEST_TO_PAINT), 0.85, 'changes a style that is expensive to paint'],
    [styles ? line.mentions(SLOW_TO_PAINT) : line.adds(/shadow/i), 0.7, 'changes a style that is expensive to draw'],
    [styles, 0.3, 'changes a style'],
  );
}
