import type { HeapGrowth, Holder, MemorySamples } from '../../../../core/run/replay-samples.js';
import type { Repeated } from '../frame-hooks.js';
import type { Scripts } from '../scripts.js';
import { retentionOf, type Retention } from './retention.js';
import type { Heap } from './snapshot.js';
import { withoutSpareFibers } from './spare-fibers.js';

const MIN_BYTES = 20_000;
const MAX_HOLDERS = 8;
/** How far above a holder its variable is looked for. */
const MAX_STEPS = 6;

interface Snapshot {
  heap: Heap;
  retention: Retention;
}

/** From a snapshot before the steps, one after them, and one after their repetition. */
export function memorySamples(heaps: Heap[], seconds: number, repeated: Repeated, scripts: Scripts): MemorySamples {
  const [first, second, third] = heaps.map(withoutSpareFibers).map((heap) => ({ heap, retention: retentionOf(heap) }));
  if (!first || !second || !third) throw new Error('It takes three snapshots.');
  const repeat = { ...growthBetween(second, third, scripts), ...repeated };
  return { pass: 'memory', ...growthBetween(first, second, scripts), seconds, repeat };
}

/** What the heap gained, and the objects in which that gathered. */
function growthBetween(
  { heap: first, retention: before }: Snapshot,
  { heap: last, retention: after }: Snapshot,
  scripts: Scripts,
): Omit<HeapGrowth, 'seconds'> {
  const earlier = new Map(before.order.map((node) => [first.idOf(node), before.bytes[node] ?? 0]));
  const growthOf = (node: number): number => (after.bytes[node] ?? 0) - (earlier.get(last.idOf(node)) ?? 0);

  // From the leaves up, each object of the app's is given what grew under it and went to no holder further down.
  const claimed = new Float64Array(last.size);
  const found: { node: number; bytes: number }[] = [];
  for (const node of after.order.toReversed()) {
    const [bytes, keeper] = [growthOf(node) - (claimed[node] ?? 0), after.keeper[node] ?? 0];
    const holds = bytes >= MIN_BYTES && isHolder(last, node);
    if (holds) found.push({ node, bytes });
    claimed[keeper] = (claimed[keeper] ?? 0) + (claimed[node] ?? 0) + (holds ? bytes : 0);
  }

  // A list of large items is one leak, though each item is large enough to be found by itself.
  const holders = new Map<string, Holder>();
  for (const { node, bytes } of found.sort((a, b) => b.bytes - a.bytes).slice(0, 200)) {
    const holder = describe(last, after, node, scripts);
    holders.set(holder.what, { ...holder, bytes: bytes + (holders.get(holder.what)?.bytes ?? 0) });
  }
  const largest = [...holders.values()].sort((a, b) => b.bytes - a.bytes).slice(0, MAX_HOLDERS);
  return { bytes: growthOf(0), holders: largest };
}

function isHolder(heap: Heap, node: number): boolean {
  return ['object', 'native'].includes(heap.typeOf(node)) && !/^(system|blink::|InternalNode)/.test(heap.nameOf(node));
}

/** What keeps a closure's variables alive. */
function keeperOf(heap: Heap, way: Retention['way'], node: number): string {
  for (let steps = 0, step = way.get(node); step && steps < MAX_STEPS; steps++, step = way.get(step.from)) {
    if (/EventListener/.test(heap.nameOf(step.from))) return 'an event listener';
    if (/Timer/.test(heap.nameOf(step.from))) return 'a timer';
  }
  return 'a function';
}

/** Names a holder by the nearest variable of the user's above it, or else by the properties that lead to it. */
function describe(heap: Heap, { way }: Retention, node: number, scripts: Scripts): Omit<Holder, 'bytes'> {
  const properties: string[] = [];
  let top = node;
  for (let steps = 0, step = way.get(node); step && steps < MAX_STEPS; steps++, step = way.get(step.from)) {
    const { type, name } = step.edge;
    if (type === 'property') properties.unshift(name);
    if (type === 'context') {
      const uses = [...scripts.values()].flatMap((script) => script.usesOf(name));
      const names = [...new Set(uses.map((use) => use.name))];
      // A minifier gives one short name to many variables, and then only the lines can tell which it is.
      const variable = names.length === 1 ? names.join() : `a variable of ${keeperOf(heap, way, step.from)}`;
      const what = uses.length > 0 ? [variable, ...properties].join('.') : `a library's ${heap.nameOf(top)}`;
      return {
        what: `${what} (${heap.nameOf(top).slice(0, 40)})`,
        lines: uses.slice(0, 200).map(({ file, line }) => ({ file, line })),
      };
    }
    if (isHolder(heap, step.from) && properties.length === 0) top = step.from;
  }
  const inState = properties.some((name) => /^(memoized|base|lastRendered)State$/.test(name));
  const what = inState ? 'the state of a component' : properties.slice(-3).join('.') || 'an object';
  return { what: `${what} (${heap.nameOf(top).slice(0, 40)})`, lines: [] };
}
