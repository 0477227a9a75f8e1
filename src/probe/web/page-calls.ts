import type { Locator } from '../../core/scenario/steps.js';
import { aim } from './aim.js';
import { describePage, findElement, navigate } from './elements.js';
import { choose, focus, isChoice, isPasswordField, selectContent } from './fields.js';
import { glance } from './glance.js';
import { planScroll } from './scroll-plan.js';

/** What the harness may ask of a page in every pass. `uncounted` keeps the looking out of the counts. */
export function pageCalls(uncounted: <T>(look: () => T) => T): object {
  const has = (locator: Locator): boolean => Boolean(findElement(locator));
  const looks = Object.entries({ aim, describePage, glance, has, isChoice, isPasswordField, planScroll }).map(
    ([name, look]) => [name, (...args: unknown[]) => uncounted(() => Reflect.apply(look, undefined, args) as unknown)],
  );
  // These run the app's handlers.
  const acts = Object.entries({ choose, focus, selectContent }).map(([name, act]) => [
    name,
    (locator: Locator, value: string) =>
      act(
        uncounted(() => findElement(locator)),
        value,
      ),
  ]);
  return { navigate, ...(Object.fromEntries([...looks, ...acts]) as object) };
}
