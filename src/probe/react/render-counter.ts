import type { Reason } from '../../core/run/replay-samples.js';
import { changedProps, equalData } from './equal.js';
import { componentOf, didCatch, didRender, firstFreshChild, isHost, visibilityChanged, type Fiber } from './fiber.js';
import { whyRendered } from './why-rendered.js';

interface Tally {
  index: number;
  wasted: number;
  scrollRenders: number;
  mounted: number;
  reasons: Map<string, Reason>;
}

/** A component, under the chain of components that rendered above it in the same commit. */
interface Chain {
  index: number;
  parent: number;
  component: number;
  renders: number;
  below: Map<object, Chain>;
}

export interface RenderReport {
  commits: number;
  components: (Omit<Tally, 'index' | 'reasons'> & { reasons: Reason[] })[];
  /** Parents come before their children. -1 is no parent. */
  chains: Pick<Chain, 'parent' | 'component' | 'renders'>[];
  /** The components that caught an error, before the steps or in them. */
  boundaries: number[];
}

/** Counts renders, with why each happened and what it changed. */
export class RenderCounter {
  private commits = 0;
  private afterScroll = false;
  private readonly tallies = new Map<object, Tally>();
  private readonly chains: Chain[] = [];
  private readonly boundaries = new Set<number>();
  private readonly top: Chain = { index: -1, parent: -1, component: -1, renders: 0, below: new Map() };

  commit(root: Fiber, afterScroll: boolean): void {
    this.commits++;
    this.afterScroll = afterScroll;
    this.visit(root, root.alternate, this.top);
  }

  findBoundaries(fiber: Fiber, before: Fiber | null): void {
    if (didCatch(fiber)) this.boundaries.add(this.tallyOf(fiber.type as object).index);
    for (let child = firstFreshChild(fiber, before); child; child = child.sibling)
      this.findBoundaries(child, before && child.alternate);
  }

  /** In the order of the report's `components`. */
  get components(): object[] {
    return [...this.tallies.keys()];
  }

  report(roots: Iterable<Fiber>): RenderReport {
    for (const root of roots) this.countMounted(root);
    return {
      commits: this.commits,
      components: [...this.tallies.values()].map(({ wasted, scrollRenders, mounted, reasons }) => ({
        wasted,
        scrollRenders,
        mounted,
        reasons: [...reasons.values()],
      })),
      chains: this.chains.map(({ parent, component, renders }) => ({ parent, component, renders })),
      boundaries: [...this.boundaries],
    };
  }

  /** Returns whether anything on screen changed at or below the fiber. */
  private visit(fiber: Fiber, before: Fiber | null, above: Chain): boolean {
    const component = didRender(fiber, before) ? componentOf(fiber) : undefined;
    const chain = component ? this.extend(above, component) : above;
    let changed = before === null || changedItself(fiber, before);
    for (let child = firstFreshChild(fiber, before); child; child = child.sibling) {
      const earlier = before && child.alternate;
      changed = this.visit(child, earlier, chain) || child.index !== earlier?.index || changed;
    }
    if (component) this.record(this.tallyOf(component), fiber, before, changed);
    return changed;
  }

  private record(tally: Tally, fiber: Fiber, before: Fiber | null, changed: boolean): void {
    if (!changed) tally.wasted++;
    if (this.afterScroll) tally.scrollRenders++;
    for (const why of reasonsFor(fiber, before)) {
      const reason = tally.reasons.get(why.kind + why.name) ?? { ...why, renders: 0 };
      reason.renders++;
      tally.reasons.set(why.kind + why.name, reason);
    }
  }

  private extend(above: Chain, component: object): Chain {
    let chain = above.below.get(component);
    if (!chain) {
      chain = {
        index: this.chains.length,
        parent: above.index,
        component: this.tallyOf(component).index,
        renders: 0,
        below: new Map(),
      };
      this.chains.push(chain);
      above.below.set(component, chain);
    }
    chain.renders++;
    return chain;
  }

  private tallyOf(component: object): Tally {
    let tally = this.tallies.get(component);
    if (!tally) {
      tally = { index: this.tallies.size, wasted: 0, scrollRenders: 0, mounted: 0, reasons: new Map() };
      this.tallies.set(component, tally);
    }
    return tally;
  }

  private countMounted(fiber: Fiber): void {
    const component = componentOf(fiber);
    if (component) this.tallyOf(component).mounted++;
    for (let child = fiber.child; child; child = child.sibling) this.countMounted(child);
  }
}

/** A getter or a revoked proxy among the props may throw when it is compared. The render counts all the same. */
function reasonsFor(fiber: Fiber, before: Fiber | null): ReturnType<typeof whyRendered> {
  try {
    return whyRendered(fiber, before);
  } catch {
    return [{ kind: 'prop', name: '(unreadable)' }];
  }
}

function changedItself(fiber: Fiber, before: Fiber): boolean {
  if (fiber.deletions?.length) return true;
  return isHost(fiber) ? hostChanged(fiber, before) : visibilityChanged(fiber, before);
}

/** Element children have fibers of their own; text children may not. */
function hostChanged({ memoizedProps: after }: Fiber, { memoizedProps: before }: Fiber): boolean {
  if (typeof after !== 'object') return after !== before;
  const isText = (value: unknown): boolean => ['string', 'number', 'bigint'].includes(typeof value);
  try {
    return changedProps(before, after).some(([name, earlier, later]) =>
      name === 'children' ? isText(earlier) || isText(later) : name !== 'ref' && !equalData(earlier, later),
    );
  } catch {
    return true;
  }
}
