import { rendersBecause, type ComponentCount, type Reason } from '../../../core/run/replay-samples.js';
import { totals, type Paired } from '../../cost/pair-places.js';
import type { RenderGrowth } from '../../cost/renders.js';
import { linkToRenders, strongest } from './links.js';
import { suspectAt, whole, type Suspect } from './suspect.js';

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

/** A component that rendered more. */
export function rerendered(growth: RenderGrowth, weight: number): Suspect {
  const { place, head } = growth;
  const renders = totals(growth, (row) => row.renders);
  const reasons = grownReasons(growth);
  const phrases = reasons.map(({ kind, name }) => PHRASES[kind](name)).join('; ');
  // A prop is written in the parent, so that is the line to change.
  const parent = phrases.startsWith('prop') ? head[0]?.renderedBy : undefined;
  const why = parent ? `${phrases}, from ${parent.name} (${parent.file}:${parent.line})` : phrases;
  const effect = `${place.name} renders ${whole(renders.head)} times, not ${whole(renders.base)}`;
  return suspectAt(place, weight, { kind: 'component', ...renders, unit: 'renders', why }, effect, (line) =>
    strongest(...reasons.map((reason) => linkToRenders(line, place, reason, head[0]?.renderedBy))),
  );
}

/** A component that is torn down and built again where the base updated it. */
export function remounted(growth: RenderGrowth, weight: number): Suspect {
  const { place } = growth;
  const mounts = totals(growth, (row) => rendersBecause(row, 'mount'));
  const effect = `${place.name} is mounted ${whole(mounts.head)} times, not ${whole(mounts.base)}`;
  const facts = { kind: 'component', ...mounts, unit: 'mounts', why: 'it is remounted instead of updated' } as const;
  return suspectAt(place, weight, facts, effect, (line) => linkToRenders(line, place, { kind: 'mount', name: '' }));
}

/** The reasons that account for most of the extra renders. */
function grownReasons({ base, head }: Paired<ComponentCount>): Reason[] {
  const growth = new Map<string, Reason>();
  for (const [rows, sign] of [
    [head, 1],
    [base, -1],
  ] as const) {
    for (const { kind, name, renders } of rows.flatMap(({ reasons }) => reasons))
      growth.set(kind + name, { kind, name, renders: (growth.get(kind + name)?.renders ?? 0) + sign * renders });
  }
  const ranked = [...growth.values()].sort((a, b) => b.renders - a.renders);
  return ranked.filter(({ renders }) => renders >= (ranked[0]?.renders ?? 0) / 2).slice(0, 3);
}
