import { packageOf } from '../../../core/run/place.js';
import type { CountSamples } from '../../../core/run/replay-samples.js';
import { onBoth, type Sides } from '../../../core/run/sides.js';
import { priceOf, pricesFor, workOfFunction } from '../../cost/estimate.js';
import { linkToPackage } from './links.js';
import { suspectOf, whole, type Suspect } from './suspect.js';

/** Packages that ran more. */
export function grownLibraries(counts: Sides<CountSamples>): Suspect[] {
  const { base, head } = onBoth(counts, ({ functions }) => {
    const byPackage = new Map<string, { ms: number; blocks: number }>();
    for (const each of functions) {
      const name = packageOf(each.place.file);
      if (name === undefined) continue;
      const { ms = 0, blocks = 0 } = byPackage.get(name) ?? {};
      byPackage.set(name, {
        ms: ms + priceOf(workOfFunction(each), pricesFor(counts.head)),
        blocks: blocks + each.blocks,
      });
    }
    return byPackage;
  });
  return [...head].map(([name, after]) => {
    const before = base.get(name) ?? { ms: 0, blocks: 0 };
    const facts = {
      kind: 'library',
      name,
      base: before.blocks,
      head: after.blocks,
      unit: 'blocks',
      why: 'the app gives it more work',
    } as const;
    const effect = `${name} runs ${whole(after.blocks)} blocks, not ${whole(before.blocks)}`;
    return suspectOf(facts, after.ms - before.ms, effect, (line) => linkToPackage(line, name));
  });
}
