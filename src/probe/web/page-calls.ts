import type { Locator } from '../../core/scenario/steps.js';
import { aim, isDisabled } from './aim.js';
import { describePage, findElement, navigate } from './elements.js';
import { blur, choose, fileField, focus, isChoice, isPasswordField, selectContent } from './fields.js';
import { glance } from './glance.js';
import { isInViewport } from './scope.js';
import { planScroll } from './scroll-plan.js';

/**
 * What the harness may ask of a page in every pass. `uncounted` keeps the looking out of the counts.
 * `nextTask` is awaited before the app's handlers are run: the browser puts what runs within a call down to its tools.
 */
export function pageCalls(uncounted: <T>(look: () => T) => T, nextTask?: () => Promise<void>): object {
  const has = (locator: Locator): boolean => Boolean(findElement(locator));
  const hasEnabled = (locator: Locator): boolean => {
    const element = findElement(locator);
    return element ? !isDisabled(element) : false;
  };
  const hasInView = (locator: Locator): boolean => {
    const element = findElement(locator);
    return element ? isInViewport(element) : false;
  };
  const looks = Object.entries({
    aim,
    describePage,
    fileField,
    glance,
    has,
    hasEnabled,
    hasInView,
    isChoice,
    isPasswordField,
    planScroll,
  }).map(([name, look]) => [
    name,
    (...args: unknown[]) => uncounted(() => Reflect.apply(look, undefined, args) as unknown),
  ]);
  const acts = Object.entries({ blur, choose, focus, selectContent }).map(([name, act]) => [
    name,
    async (locator: Locator, value: string) => {
      const element = uncounted(() => findElement(locator));
      await nextTask?.();
      return act(element, value);
    },
  ]);
  return {
    load: (to: string | undefined) => (to === undefined ? location.reload() : location.assign(to)),
    navigate: async (to: string | undefined) => (await nextTask?.(), navigate(to)),
    ...(Object.fromEntries([...looks, ...acts]) as object),
  };
}
