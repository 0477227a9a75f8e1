import type { CountSamples } from '../../run/replay-samples.js';
import { samplesOf, type Run } from '../../run/run.js';
import { sum } from '../../stats/describe.js';
import type { Cause, MetricComparison } from '../comparison.js';
import { grownBuiltIns } from './built-ins.js';
import { grownComponents } from './components.js';
import { grownFunctions } from './functions.js';
import { grownCpu } from './profiles.js';
import { heaviestFirst, type Suspect } from './suspect.js';

type Metrics = Record<string, MetricComparison>;

const MOST_CAUSES = 8;
/** Another profile would not reorder two suspects whose times differ by this factor. */
const CLEAR_LEAD = 4;

/** What grew, largest first, with the user's own code ahead of the libraries that it set off. */
export function findCauses(base: Run, head: Run, metrics: Metrics): Cause[] {
  const counted = countedSuspects(base, head, metrics);
  const profiled = profiledSuspects(base, head);
  const ranked = explains(counted) ? [...counted, ...profiled] : [...profiled, ...counted];
  const inLibrary = ({ origin }: Suspect): boolean => origin === 'library';
  const causes = [
    ...ranked.filter((suspect) => !inLibrary(suspect)),
    ...ranked.filter(inLibrary).slice(0, ranked.every(inLibrary) ? MOST_CAUSES : 1),
  ].map(({ cause }) => cause);
  return causes
    .filter(
      (cause, index) => causes.findIndex(({ name, file }) => name === cause.name && file === cause.file) === index,
    )
    .slice(0, MOST_CAUSES);
}

/** Whether the counts, and the profiles so far, leave a regression unexplained, so that a profile is worth its time. */
export function needsProfile(base: Run, head: Run, metrics: Metrics): boolean {
  if (explains(countedSuspects(base, head, metrics))) return false;
  const [first, second] = profiledSuspects(base, head);
  const cpu = metrics['cpu-time'];
  if (first?.origin !== 'own' || cpu?.verdict !== 'regressed') return true;
  return first.weight < Math.max((cpu.head - cpu.base) / 2, CLEAR_LEAD * (second?.weight ?? 0));
}

function profiledSuspects(base: Run, head: Run): Suspect[] {
  const [before, after] = [samplesOf(base, 'profile'), samplesOf(head, 'profile')];
  return before.length > 0 && after.length > 0 ? worthNaming(grownCpu(before, after)) : [];
}

/** True when something in the user's own code weighs about as much as anything that grew. */
function explains(suspects: Suspect[]): boolean {
  const own = suspects.find(({ origin }) => origin !== 'library');
  return own !== undefined && own.weight >= (suspects[0]?.weight ?? 0) / 2;
}

function countedSuspects(base: Run, head: Run, metrics: Metrics): Suspect[] {
  const [before] = samplesOf(base, 'count');
  const [after] = samplesOf(head, 'count');
  const grew = Object.values(metrics).some(({ pass, verdict }) => pass === 'count' && verdict === 'regressed');
  if (!before || !after || !grew) return [];
  const work = [
    ...grownFunctions(before.functions, after.functions),
    ...grownBuiltIns(before.builtIns, after.builtIns),
  ];
  return worthNaming(heaviestFirst([...work, ...componentsInBlocks(before, after, work)]));
}

/** Renders set off all the other work, so components share the part of the growth that extra renders account for. */
function componentsInBlocks(before: CountSamples, after: CountSamples, work: Suspect[]): Suspect[] {
  const [base, head] = [before.react?.components ?? [], after.react?.components ?? []];
  const [baseRenders, headRenders] = [sum(base.map(({ renders }) => renders)), sum(head.map(({ renders }) => renders))];
  const baseBlocks = sum(before.functions.map(({ blocks }) => blocks));
  const growth = sum(work.map(({ weight }) => weight));
  const extra = headRenders - baseRenders;
  if (extra <= 0) return [];
  // Renders differ in cost, so an extra one may be several times the average.
  const accounted = Math.min(growth, (4 * extra * baseBlocks) / Math.max(baseRenders, 1));
  return grownComponents(base, head).map((suspect) => ({
    ...suspect,
    weight: accounted * Math.min(suspect.weight / extra, 1) + suspect.weight,
  }));
}

function worthNaming(suspects: Suspect[]): Suspect[] {
  const heaviest = suspects[0]?.weight ?? 0;
  return suspects.filter(({ weight }) => weight >= heaviest / 100);
}
