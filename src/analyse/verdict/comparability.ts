import type { Caveat } from '../../core/run/caveat.js';
import { PASSES, type Pass, type RunHeader } from '../../core/run/run.js';
import { isBrowser } from '../../core/targets.js';

export interface Comparability {
  /** The passes whose metrics may decide a verdict. */
  passes: Pass[];
  caveats: Caveat[];
}

type Field = [name: string, base: unknown, head: unknown];

/** Whether their iterations alternated in one command, so that their timings can be paired. */
export function isInterleaved(base: RunHeader, head: RunHeader): boolean {
  return base.pairing !== undefined && base.pairing === head.pairing;
}

export function comparability(base: RunHeader, head: RunHeader): Comparability {
  if (isInterleaved(base, head)) return { passes: [...PASSES], caveats: [] };
  const keys = [...new Set([...Object.keys(base.workload), ...Object.keys(head.workload)])];
  const work = differences([
    ['target', base.target, head.target],
    [isBrowser(base.target) ? 'browser' : 'engine', base.provenance.engine, head.provenance.engine],
    ...keys.flatMap((key) => fieldsOf(`scenario ${key}`, base.workload[key], head.workload[key])),
  ]);
  if (work) {
    const message = `The runs differ in ${work}, so nothing is gated. Measure the base again, or use gate.`;
    return { passes: [], caveats: [{ code: 'different-environment', message }] };
  }
  const machine = differences(fieldsOf('machine', base.provenance.machine, head.provenance.machine));
  if (machine) {
    const message = `The runs differ in ${machine}, so timings are shown and not gated.`;
    return { passes: ['count'], caveats: [{ code: 'different-environment', message }] };
  }
  return { passes: ['count', 'live'], caveats: [] };
}

/** Opens objects and lists of equal length, so that a difference is named by its innermost field. */
function fieldsOf(name: string, base: unknown, head: unknown): Field[] {
  if (typeof base !== 'object' || typeof head !== 'object' || !base || !head) return [[name, base, head]];
  const [before, after] = [new Map(Object.entries(base)), new Map(Object.entries(head))];
  return [...new Set([...before.keys(), ...after.keys()])].flatMap((key) =>
    fieldsOf(`${name}.${key}`, before.get(key), after.get(key)),
  );
}

function differences(fields: Field[]): string {
  const show = (value: unknown): string => (value === undefined ? 'none' : JSON.stringify(value));
  return fields
    .filter(([, base, head]) => show(base) !== show(head))
    .slice(0, 4)
    .map(([name, base, head]) => `${name} (${show(base)} → ${show(head)})`)
    .join(', ');
}
