import { componentOf, didRender, firstFreshChild, type Fiber } from './fiber.js';

/** Adds a commit's renders to the tally of each component. It does nothing else, because it runs while timing. */
export function tallyRenders(fiber: Fiber, before: Fiber | null, tally: Map<object, number>): void {
  const component = componentOf(fiber);
  if (component && didRender(fiber, before)) tally.set(component, (tally.get(component) ?? 0) + 1);
  for (let child = firstFreshChild(fiber, before); child; child = child.sibling) {
    tallyRenders(child, before && child.alternate, tally);
  }
}
