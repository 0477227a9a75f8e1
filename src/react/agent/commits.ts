import type { Fiber } from '../../probe/react/fiber.js';

interface Root {
  current: Fiber;
}

interface Hook {
  supportsFiber: boolean;
  inject(): number;
  onCommitFiberRoot?: ((id: number, root: Root, ...rest: unknown[]) => void) | undefined;
}

export interface Commits {
  roots: Set<Root>;
  listener?: ((root: Fiber) => void) | undefined;
  /** Leaves React as if nobody had listened. */
  stop(): void;
}

/** React looks for its DevTools hook once, as it loads. A hook that is there already keeps hearing of commits. */
export function watchCommits(): Commits {
  const scope = globalThis as { __REACT_DEVTOOLS_GLOBAL_HOOK__?: Hook };
  const hook = (scope.__REACT_DEVTOOLS_GLOBAL_HOOK__ ??= { supportsFiber: true, inject: () => 1 });
  const earlier = hook.onCommitFiberRoot;
  let stopped = false;
  const commits: Commits = {
    roots: new Set(),
    stop() {
      stopped = true;
      commits.roots.clear();
      if (hook.onCommitFiberRoot === onCommit) hook.onCommitFiberRoot = earlier;
    },
  };
  function onCommit(id: number, root: Root, ...rest: unknown[]): void {
    if (!stopped) commits.roots.add(root);
    commits.listener?.(root.current);
    earlier?.call(hook, id, root, ...rest);
  }
  hook.onCommitFiberRoot = onCommit;
  return commits;
}
