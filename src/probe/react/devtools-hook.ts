import type { Fiber, FiberRoot } from './fiber.js';

export interface ReactPresence {
  found: boolean;
  development: boolean;
}

interface Renderer {
  bundleType?: number;
}

/** React needs `supportsFiber` and `inject`. Fast Refresh also reads `renderers`. */
interface Hook {
  supportsFiber: boolean;
  renderers: Map<number, Renderer>;
  inject(renderer: Renderer): number;
  onCommitFiberRoot?: ((id: number, root: FiberRoot, ...rest: unknown[]) => void) | undefined;
}

const DEVELOPMENT_BUNDLE = 1;

/** React looks for this global once, as it loads, in production too. React DevTools' own cannot be replaced. */
function devToolsHook(): Hook {
  const scope = globalThis as { __REACT_DEVTOOLS_GLOBAL_HOOK__?: Hook };
  const renderers = new Map<number, Renderer>();
  const inject = (renderer: Renderer): number => renderers.set(renderers.size + 1, renderer).size;
  return (scope.__REACT_DEVTOOLS_GLOBAL_HOOK__ ??= { supportsFiber: true, renderers, inject });
}

/** Has the React in a frame report to the hook of its page. */
export function shareDevToolsHook(page: object): void {
  const name = '__REACT_DEVTOOLS_GLOBAL_HOOK__';
  if (name in page) Reflect.set(globalThis, name, Reflect.get(page, name));
}

/** Call it before React loads. Whoever listened already keeps hearing. Gives a function that stops listening. */
export function listenToCommits(onCommit: (root: FiberRoot) => void): () => void {
  const hook = devToolsHook();
  const earlier = hook.onCommitFiberRoot;
  let listening = true;
  const hear: Hook['onCommitFiberRoot'] = (id, root, ...rest) => {
    if (listening) onCommit(root);
    earlier?.call(hook, id, root, ...rest);
  };
  hook.onCommitFiberRoot = hear;
  return () => {
    listening = false;
    if (hook.onCommitFiberRoot === hear) hook.onCommitFiberRoot = earlier;
  };
}

/** Listens for good, and notes which builds of React load. */
export function installDevToolsHook(onCommit: (root: Fiber) => void): ReactPresence {
  const presence = { found: false, development: false };
  const hook = devToolsHook();
  const { inject } = hook;
  hook.inject = (renderer) => {
    presence.found = true;
    presence.development ||= renderer.bundleType === DEVELOPMENT_BUNDLE;
    return inject.call(hook, renderer);
  };
  listenToCommits((root) => onCommit(root.current));
  return presence;
}
