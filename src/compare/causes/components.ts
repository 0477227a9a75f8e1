import type { ComponentCount, Reason } from '../../run/replay-samples.js';
import { pairPlaces, totals, type Paired } from './pair-places.js';
import { heaviestFirst, suspectAt, type Suspect } from './suspect.js';

const PHRASES: Record<Reason['kind'], (name: string) => string> = {
  mount: () => 'it was mounted more often',
  state: (name) => `its state changed (${name})`,
  context: (name) => `context ${name} changed`,
  'equal-context': (name) => `context ${name} is a new but equal object`,
  prop: (name) => `prop "${name}" changed`,
  'equal-prop': (name) => `prop "${name}" is a new but equal object`,
  'function-prop': (name) => `prop "${name}" is a new function`,
  parent: () => 'its parent rendered and no prop changed (is it memoised?)',
};

/** Components that rendered more, weighed by the renders that this set off below them. */
export function grownComponents(base: ComponentCount[], head: ComponentCount[]): Suspect[] {
  const suspects = pairPlaces(base, head, { amount: ({ renders }) => renders }).map((pair) => {
    const renders = totals(pair, (row) => row.renders);
    const subtree = totals(pair, (row) => row.subtreeRenders);
    const library = totals(pair, (row) => row.libraryRenders);
    // An ancestor is not to blame for growth below it unless it rendered more itself.
    const setOff = Math.min(
      subtree.head - subtree.base,
      ((renders.head - renders.base) * subtree.head) / Math.max(renders.head, 1),
    );
    const wrapped = library.head - library.base;
    if (wrapped > setOff) {
      const why = 'library components below it rendered more';
      return suspectAt(pair.place, wrapped, { kind: 'component', ...library, unit: 'library renders', why });
    }
    return suspectAt(pair.place, setOff, { kind: 'component', ...renders, unit: 'renders', why: whyItRendered(pair) });
  });
  return heaviestFirst(suspects);
}

function whyItRendered({ base, head }: Paired<ComponentCount>): string {
  const growth = new Map<string, number>();
  for (const [rows, sign] of [
    [head, 1],
    [base, -1],
  ] as const) {
    for (const { kind, name, renders } of rows.flatMap(({ reasons }) => reasons)) {
      const phrase = PHRASES[kind](name);
      growth.set(phrase, (growth.get(phrase) ?? 0) + sign * renders);
    }
  }
  const ranked = [...growth].sort(([, a], [, b]) => b - a);
  const most = ranked[0]?.[1] ?? 0;
  const why = ranked
    .filter(([, renders]) => renders >= most / 2)
    .slice(0, 3)
    .map(([phrase]) => phrase)
    .join('; ');
  // A prop is written in the parent, so that is the line to change.
  const parent = why.startsWith('prop') ? head[0]?.renderedBy : undefined;
  return parent ? `${why}, from ${parent.name} (${parent.file}:${parent.line})` : why;
}
