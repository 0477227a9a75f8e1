import { outcomeOf, type Entry } from '../../analyse/result.js';
import { importedSamplesOf } from '../../core/run/run.js';
import { decidingWaits, describeLosses } from '../wait-words.js';
import { html, type Content } from './markup.js';
import { Absence, absent, card, Card, type Part } from './parts/card.js';
import { decidingMetrics } from '../wording.js';
import { causeItem } from './sections/answer.js';
import { checks } from './sections/checks.js';
import { flame } from './sections/flame.js';
import { flow } from './sections/flow.js';
import { cpuFrames, liveFrames } from './sections/frames.js';
import { absentMetrics, budgets, metrics } from './sections/metrics.js';
import { filmstrip } from './sections/pictures.js';
import { timelines } from './sections/timelines.js';
import { trend } from './sections/trend.js';
import { work } from './sections/work.js';

type Name =
  | 'waits'
  | 'pictures'
  | 'budgets'
  | 'checks'
  | 'metrics'
  | 'trend'
  | 'frames'
  | 'cpu'
  | 'flow'
  | 'causes'
  | 'flame'
  | 'components'
  | 'functions';

/** In the order in which they are folded. */
function partsOf(entry: Entry): Record<Name, Part> {
  const causes = entry.comparison?.causes ?? [];
  const [components, functions] = work(entry);
  return {
    waits: timelines(entry),
    pictures: filmstrip(entry),
    budgets: budgets(entry),
    checks: checks(entry),
    metrics: metrics(entry),
    trend: trend(entry),
    frames: liveFrames(entry),
    cpu: cpuFrames(entry),
    flow: flow(entry),
    causes:
      causes.length > 1 &&
      card('Everything that grew', false, html`<div class="columns">${causes.map(causeItem)}</div>`),
    flame: flame(entry),
    components,
    functions,
  };
}

/** The parts that explain the outcome, in the order in which they do. */
function explaining(entry: Entry): Name[] {
  const { checkUp } = entry;
  const outcome = outcomeOf(entry);
  const limits: Name[] = outcome === 'over-budget' ? ['budgets'] : [];
  if (checkUp) {
    const frames: Name[] = checkUp.smoothness && checkUp.smoothness.verdict !== 'smooth' ? ['frames'] : [];
    return [...limits, ...frames, 'waits', 'pictures', 'cpu', 'flame', 'components'];
  }
  if (!entry.comparison) return [...limits, 'pictures', 'metrics'];
  const { harms, caveats, verdict } = entry.comparison;
  // The answer has the last screens of sides that differ.
  const pictures: Name[] = caveats.some(({ code }) => code === 'screens-differ') ? [] : ['pictures'];
  if (harms.some(({ kind }) => kind === 'stale')) return [...pictures, 'flow', 'causes'];
  if (harms.length > 0) return [...pictures, 'causes'];
  if (verdict === 'unchanged') return [...limits, 'waits', ...pictures, 'trend'];
  const passes = decidingMetrics(entry).map(([, { pass }]) => pass);
  const frames: Name[] = passes.includes('live') ? ['frames'] : [];
  const cost: Name[] = passes.some((pass) => pass !== 'live') ? ['cpu', 'causes', 'flame'] : ['causes'];
  const waits: Name[] = decidingWaits(entry).length + describeLosses(entry).length > 0 ? ['waits'] : [];
  return [...limits, ...waits, ...frames, ...pictures, ...cost, 'trend'];
}

/** What stands open under the answer, and then the rest, folded. */
export function evidence(entry: Entry): { open: Content; folded: Content } {
  if (Object.keys(entry.summary.metrics).length === 0) return { open: false, folded: false };
  if (importedSamplesOf(entry.head).length > 0) {
    const reason = absent('No timelines or tables', 'an imported run has only a figure for each iteration.');
    return { open: [budgets(entry), metrics(entry), reason], folded: notMeasured(absentMetrics(entry)) };
  }
  const parts = partsOf(entry);
  const open = explaining(entry).flatMap((name) => (parts[name] instanceof Card ? [parts[name]] : []));
  const rest = Object.values(parts).filter((part) => !open.some((each) => each === part));
  return {
    open,
    folded: [
      rest.map((part) => part instanceof Card && part.folded),
      notMeasured([...rest.filter((part) => part instanceof Absence), ...absentMetrics(entry)]),
    ],
  };
}

function notMeasured(reasons: Content[]): Content {
  return reasons.length > 0 && card('What was not measured, and why', false, reasons).folded;
}
