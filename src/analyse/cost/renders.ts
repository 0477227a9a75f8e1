import { rendersBecause, type ComponentCount, type CountSamples } from '../../core/run/replay-samples.js';
import type { Sides } from '../../core/run/sides.js';
import { pairPlaces, totals, type Paired } from './pair-places.js';

/** A component that is defined inside another is a new function, and so a new row, in each render of that one. */
const MIN_DEFINITIONS = 5;
/** A change to the markup may mount a little more of something without remounting it. */
const SLACK = 1.25;

/** How one component's rendering changed. Each figure is of renders, with those that they set off below it. */
export interface RenderGrowth extends Paired<ComponentCount> {
  /** All that it added. An ancestor is not to blame for growth below it unless it rendered more itself. */
  setOff: number;
  /** The part of that which had no new data, or changed nothing on screen. A new component has none. */
  avoidable: number;
  /** Mounts that the base did without, for as many of it on screen. */
  remounted: number;
}

export function renderGrowths({ base, head }: Sides<CountSamples>): RenderGrowth[] {
  const pairs = pairPlaces(base.react?.components ?? [], head.react?.components ?? [], {
    amount: ({ renders }) => renders,
  });
  return pairs.map((pair) => {
    const renders = totals(pair, (row) => row.renders);
    const subtree = totals(pair, (row) => row.subtreeRenders);
    const mounted = totals(pair, (row) => row.mounted);
    const below = subtree.head / Math.max(renders.head, 1);
    const setOff = Math.max(0, Math.min(subtree.head - subtree.base, (renders.head - renders.base) * below));

    // What the steps open and close again is not mounted at their end.
    const shown =
      mounted.base > 0 ? mounted : totals(pair, (row) => Math.max(row.mounted, rendersBecause(row, 'mount')));
    const instances = Math.max(1, shown.head / Math.max(shown.base, 1));
    const extra = (amount: (row: ComponentCount) => number, scale = instances): number => {
      const both = totals(pair, amount);
      return Math.max(0, both.head - both.base * scale) * below;
    };
    const wasOnScreen = mounted.base > 0;
    const redefined = pair.place.origin === 'own' && pair.head.length >= pair.base.length + MIN_DEFINITIONS;
    const newlyMounted = Math.max(0, mounted.head - mounted.base) * below;
    const idle = Math.max(
      extra(({ wasted }) => wasted),
      extra(withoutNewData),
    );
    return {
      ...pair,
      setOff,
      avoidable: shown.base > 0 ? Math.min(setOff, idle) : 0,
      remounted:
        wasOnScreen || redefined
          ? Math.max(
              0,
              extra(
                (row) => rendersBecause(row, 'mount'),
                SLACK * Math.max(1, mounted.head / Math.max(mounted.base, 1)),
              ) - newlyMounted,
            )
          : 0,
    };
  });
}

/** One render can have several such props, so the commonest is a floor on the renders. */
function withoutNewData(component: ComponentCount): number {
  const props = component.reasons.filter(({ kind }) => kind === 'equal-prop' || kind === 'function-prop');
  return rendersBecause(component, 'parent', 'equal-context') + Math.max(0, ...props.map(({ renders }) => renders));
}
