import { shownViews } from './find.js';
import type { View } from './view.js';

interface Fiber {
  return?: Fiber | null;
  memoizedProps?: { route?: { key?: unknown; name?: unknown } | null } | null;
}

/** Those of React Navigation, and so of Expo Router, which gives each screen its `route`. */
function routesAround(views: View[]): { key: string; name: unknown }[] {
  const seen = new Set<Fiber>();
  for (const { handle } of views)
    for (let fiber = handle as Fiber | null | undefined; fiber && !seen.has(fiber); fiber = fiber.return)
      seen.add(fiber);
  return [...seen].flatMap(({ memoizedProps }) => {
    const { key, name } = memoizedProps?.route ?? {};
    return typeof key === 'string' ? [{ key, name }] : [];
  });
}

/** Changes when the app shows another screen. Undefined on the one that Expo Router shows for a route that it lacks. */
export function screenKey(root: View): string | undefined {
  const views = shownViews(root);
  const routes = routesAround(views);
  if (routes.some(({ name }) => String(name).endsWith('+not-found'))) return undefined;
  const screens = views.filter(({ name }) => /^RNS.*Screen(Android|IOS)?$/.test(name));
  const keys = [...new Set(routes.map(({ key }) => key)), ...screens.map(({ tag }) => tag)];
  return (keys.length > 0 ? keys : views.map(({ tag }) => tag)).join();
}
