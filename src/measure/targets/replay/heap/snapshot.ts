import * as z from 'zod';

// Checked in place: there are millions.
const numbers = z.custom<number[]>((value) => Array.isArray(value));
const firstIsList = z.tuple([z.array(z.string())], z.unknown());

const snapshotSchema = z.object({
  snapshot: z.object({
    meta: z.object({
      node_fields: z.array(z.string()),
      node_types: firstIsList,
      edge_fields: z.array(z.string()),
      edge_types: firstIsList,
    }),
  }),
  nodes: numbers,
  edges: numbers,
  strings: z.custom<string[]>((value) => Array.isArray(value)),
});

/** Compiled code and hidden classes grow while any app warms up, and are not its data. */
const NOT_DATA = ['code', 'object shape'];

export interface Edge {
  to: number;
  /** `context` is a variable that a closure holds. */
  type: string;
  name: string;
}

/** A V8 heap snapshot, with its objects numbered from the root, 0. */
export interface Heap {
  size: number;
  /** The same for one object in every snapshot of a page. */
  idOf(node: number): number;
  nameOf(node: number): string;
  typeOf(node: number): string;
  bytesOf(node: number): number;
  /** Those that keep their target alive. */
  edgesOf(node: number): Edge[];
}

export function readHeap(text: string): Heap {
  const { snapshot, nodes, edges, strings } = snapshotSchema.parse(JSON.parse(text));
  const {
    node_fields: nodeFields,
    node_types: [nodeTypes],
    edge_fields: edgeFields,
    edge_types: [edgeTypes],
  } = snapshot.meta;
  const reader = (values: number[], fields: string[], field: string): ((index: number) => number) => {
    const offset = fields.indexOf(field);
    return (index) => values[index * fields.length + offset] ?? 0;
  };
  const ofNode = (field: string): ((node: number) => number) => reader(nodes, nodeFields, field);
  const ofEdge = (field: string): ((edge: number) => number) => reader(edges, edgeFields, field);
  const [name, type, selfSize, edgeCount] = [ofNode('name'), ofNode('type'), ofNode('self_size'), ofNode('edge_count')];
  const [edgeName, edgeType, edgeTarget] = [ofEdge('name_or_index'), ofEdge('type'), ofEdge('to_node')];

  const size = nodes.length / nodeFields.length;
  const firstEdge = new Uint32Array(size + 1);
  for (let node = 0; node < size; node++) firstEdge[node + 1] = (firstEdge[node] ?? 0) + edgeCount(node);
  const typeOf = (node: number): string => nodeTypes[type(node)] ?? '';

  return {
    size,
    idOf: ofNode('id'),
    nameOf: (node) => strings[name(node)] ?? '',
    typeOf,
    bytesOf: (node) => (NOT_DATA.includes(typeOf(node)) ? 0 : selfSize(node)),
    edgesOf(node) {
      const found: Edge[] = [];
      for (let edge = firstEdge[node] ?? 0; edge < (firstEdge[node + 1] ?? 0); edge++) {
        const kind = edgeTypes[edgeType(edge)] ?? '';
        const label = kind === 'element' || kind === 'hidden' ? '' : (strings[edgeName(edge)] ?? '');
        // What the app logs is kept only because we are listening.
        if (kind !== 'weak' && !label.endsWith('DevTools console'))
          found.push({ to: edgeTarget(edge) / nodeFields.length, type: kind, name: label });
      }
      return found;
    },
  };
}
