import type { Heap } from './snapshot.js';

/**
 * A heap without the spare copy that React keeps of each mounted fiber, nor what only that holds. The copy is made when a
 * fiber first updates, and there is never a second, so a broken memo over a long list would otherwise pass for a leak.
 */
export function withoutSpareFibers(heap: Heap): Heap {
  const follow = (node: number, ...names: string[]): number[] =>
    heap.edgesOf(node).flatMap(({ type, name, to }) => (type === 'property' && names.includes(name) ? [to] : []));

  const mounted = new Set<number>();
  for (let node = 0; node < heap.size; node++) {
    if (heap.typeOf(node) !== 'object') continue;
    // A root and its topmost fiber point to each other.
    for (const top of follow(node, 'current')) if (follow(top, 'stateNode').includes(node)) mounted.add(top);
  }
  for (const fiber of mounted) for (const next of follow(fiber, 'child', 'sibling')) mounted.add(next);

  const spare = new Set([...mounted].flatMap((fiber) => follow(fiber, 'alternate')));
  return {
    ...heap,
    edgesOf: (node) => heap.edgesOf(node).filter(({ to }) => !spare.has(to) || mounted.has(to)),
  };
}
