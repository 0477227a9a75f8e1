import type { Fiber } from './fiber.js';

export interface ReactPresence {
  found: boolean;
  development: boolean;
}

/** React reports every commit to this global, in production too, if it exists before React loads. */
export function installDevToolsHook(onCommit: (root: Fiber) => void): ReactPresence {
  const presence = { found: false, development: false };
  const renderers = new Map<number, unknown>();
  Object.assign(globalThis, {
    __REACT_DEVTOOLS_GLOBAL_HOOK__: {
      supportsFiber: true,
      renderers,
      inject(renderer: { bundleType?: number }): number {
        presence.found = true;
        presence.development ||= renderer.bundleType === 1;
        return renderers.set(renderers.size + 1, renderer).size;
      },
      onCommitFiberRoot: (_id: number, root: { current: Fiber }) => onCommit(root.current),
      onCommitFiberUnmount: () => undefined,
    },
  });
  return presence;
}
