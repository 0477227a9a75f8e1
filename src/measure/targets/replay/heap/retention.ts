import type { Edge, Heap } from './snapshot.js';

/** Who keeps what in a heap. */
export interface Retention {
  /** The objects that the root reaches, nearest first. */
  order: number[];
  /** For each object, the nearest one through which every way to it leads. */
  keeper: Int32Array;
  /** What would be freed with each object. */
  bytes: Float64Array;
  /** The last step of the shortest way to each object. */
  way: Map<number, { from: number; edge: Edge }>;
}

/** Finds dominators by the iteration of Cooper, Harvey and Kennedy, starting from the tree of shortest ways. */
export function retentionOf(heap: Heap): Retention {
  const order = [0];
  const rank = new Int32Array(heap.size).fill(-1).fill(0, 0, 1);
  const keeper = new Int32Array(heap.size);
  const way: Retention['way'] = new Map();
  const [froms, tos]: [number[], number[]] = [[], []];
  for (const from of order) {
    for (const edge of heap.edgesOf(from)) {
      froms.push(from);
      tos.push(edge.to);
      if (rank[edge.to] !== -1) continue;
      rank[edge.to] = order.push(edge.to) - 1;
      keeper[edge.to] = from;
      way.set(edge.to, { from, edge });
    }
  }

  const shared = (a: number, b: number): number => {
    while (a !== b) {
      if ((rank[a] ?? 0) > (rank[b] ?? 0)) a = keeper[a] ?? 0;
      else b = keeper[b] ?? 0;
    }
    return a;
  };
  for (let moved = true; moved;) {
    moved = false;
    tos.forEach((to, index) => {
      const before = keeper[to] ?? 0;
      keeper[to] = before === 0 ? 0 : shared(before, froms[index] ?? 0);
      moved ||= keeper[to] !== before;
    });
  }

  const bytes = new Float64Array(heap.size);
  for (const node of order.toReversed()) {
    const [total, above] = [(bytes[node] ?? 0) + heap.bytesOf(node), keeper[node] ?? 0];
    bytes[node] = total;
    if (node !== 0) bytes[above] = (bytes[above] ?? 0) + total;
  }
  return { order, keeper, bytes, way };
}
