import { listenToCommits } from '../../probe/react/devtools-hook.js';
import type { Fiber, FiberRoot } from '../../probe/react/fiber.js';

export interface Commits {
  roots: Set<FiberRoot>;
  listener?: ((root: Fiber) => void) | undefined;
  /** Leaves React as if nobody had listened. */
  stop(): void;
}

export function watchCommits(): Commits {
  const stopListening = listenToCommits((root) => {
    commits.roots.add(root);
    commits.listener?.(root.current);
  });
  const commits: Commits = {
    roots: new Set(),
    stop() {
      stopListening();
      commits.roots.clear();
    },
  };
  return commits;
}
