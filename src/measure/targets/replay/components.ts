import * as z from 'zod';
import type { Place } from '../../../core/run/place.js';
import { builtInKindSchema, reasonSchema, type ComponentCount } from '../../../core/run/replay-samples.js';
import { screenSchema } from '../../../core/run/screen-samples.js';

export const reactPresenceSchema = z.object({ found: z.boolean(), development: z.boolean() });

/** What the probe reports of a counted replay, on every target. */
export const workReportSchema = z.object({
  react: reactPresenceSchema,
  renders: z.object({
    commits: z.number(),
    components: z.array(
      z.object({ wasted: z.number(), scrollRenders: z.number(), mounted: z.number(), reasons: z.array(reasonSchema) }),
    ),
    chains: z.array(z.object({ parent: z.number(), component: z.number(), renders: z.number() })),
    boundaries: z.array(z.number()),
  }),
  builtIns: z.array(z.object({ kind: builtInKindSchema, api: z.string(), stack: z.string(), amount: z.number() })),
  screen: screenSchema,
});
export type WorkReport = z.infer<typeof workReportSchema>;

/** Folds the chains of renders into figures for each component. `places` is in the order of the report's components. */
export function componentCounts({ components, chains }: WorkReport['renders'], places: Place[]): ComponentCount[] {
  const counts = places.map((place, index): ComponentCount => {
    const { wasted = 0, scrollRenders = 0, mounted = 0, reasons = [] } = components[index] ?? {};
    return { place, renders: 0, libraryRenders: 0, subtreeRenders: 0, wasted, scrollRenders, mounted, reasons };
  });
  const mostRenders = new Map<ComponentCount, number>();
  for (const chain of chains) {
    const own = counts[chain.component];
    if (!own) continue;
    own.renders += chain.renders;
    // A set, because a component can be its own ancestor.
    const lineage = new Set([own]);
    for (let link = chains[chain.parent]; link; link = chains[link.parent]) lineage.add(counts[link.component] ?? own);
    for (const count of lineage) count.subtreeRenders += chain.renders;
    const owner = [...lineage].slice(1).find(({ place }) => place.origin !== 'library');
    if (!owner) continue;
    if (own.place.origin === 'library') owner.libraryRenders += chain.renders;
    else if (chain.renders > (mostRenders.get(own) ?? 0)) {
      mostRenders.set(own, chain.renders);
      own.renderedBy = owner.place;
    }
  }
  return counts;
}
