import type { Run } from '../../../core/run/run.js';
import { onBoth, type Sides } from '../../../core/run/sides.js';
import { findMetric } from '../../metrics/imported.js';
import { largest } from '../../stats/describe.js';
import type { Assessment } from '../../verdict/assess.js';
import type { Check } from '../../verdict/check.js';
import type { WaitChange } from '../../verdict/compare-waits.js';
import { rise } from '../../verdict/judge.js';
import { countsOf } from '../../verdict/shared-counts.js';
import { bytesSuspect } from './bytes.js';
import { harmSuspects } from './harm-suspects.js';
import { heaviestFirst, type Suspect } from './suspect.js';
import { costSuspects } from './suspects.js';
import { isComputed, isDownloaded, loadSuspects, requestLoopSuspect, waitSuspect } from './waits.js';

/** Less than this share of a regression is not worth a reader's time. A count is exact; a sampled time must show more. */
const FAIR_SHARE = { counted: 0.08, timed: 0.25 };
/** Linking takes time for each suspect and line, and the smallest decide nothing. */
const MAX_LINKED = 40;
const MAX_WAITS = 2;
const MIN_COUNTED_SHARE = 0.25;

export interface Suspects {
  /** For each harm and late wait, what may be behind it. The first speaks for the rest. */
  apart: Suspect[][];
  /** The same for a rise in cost, heaviest first. */
  ofCost: Suspect[];
  /** Those of them that are worth showing, the user's own code first. */
  grown: Suspect[];
}

/** What grew or came to harm, behind the checks that failed. */
export function gatherSuspects(runs: Sides<Run>, assessment: Assessment): Suspects {
  const { checks, waits, metrics, harms, requestLoop } = assessment;
  const failed = checks.filter(({ status }) => status === 'fail');
  const waitOf = ({ id, step }: Check): WaitChange | undefined =>
    waits.find((each) => each.id === id && each.step?.name === step);
  const late = failed
    .flatMap((check) => (findMetric(check.id)?.isWait ? (waitOf(check) ?? []) : []))
    .sort((a, b) => rise(b.best) - rise(a.best));
  // The steps' counts explain a wait only where those grew too.
  const grownMs = largest([0, ...['estimated-cpu', 'cpu-time'].flatMap((id) => metrics[id] ?? []).map(rise)]);
  const apart = late.filter((wait) => !wait.step || !isComputed(wait) || grownMs < MIN_COUNTED_SHARE * rise(wait.best));
  const costsMore = failed.some(
    (check) => !['harm', 'request-loop'].includes(check.rule) && !apart.some((wait) => wait === waitOf(check)),
  );
  const { counted, timed } = costsMore ? costSuspects(runs, assessment) : { counted: [], timed: [] };
  const fair = heaviestFirst([
    ...counted.filter(({ weight }) => weight >= FAIR_SHARE.counted),
    ...timed.filter(({ weight }) => weight >= FAIR_SHARE.timed),
  ]);
  const ofWaits = apart.length > 0 || fair.length > 0 ? apart.slice(0, MAX_WAITS) : late.slice(0, 1);
  return {
    apart: [
      ...[...harmSuspects(harms), ...(requestLoop ? [requestLoopSuspect(requestLoop)] : [])].map((each) => [each]),
      ...ofWaits.map((wait) => suspectsOfWait(wait, runs)),
    ],
    ofCost: heaviestFirst([...counted, ...timed]).slice(0, MAX_LINKED),
    grown: [
      ...fair.filter(({ origin }) => origin !== 'library'),
      ...fair.filter(({ origin }) => origin === 'library').slice(0, 2),
    ],
  };
}

function suspectsOfWait(wait: WaitChange, runs: Sides<Run>): Suspect[] {
  const counts = countsOf(runs);
  const requests = onBoth(wait.example, (each) => each?.requests ?? []);
  const ofBytes = counts && isDownloaded(wait) ? bytesSuspect(counts, requests) : undefined;
  if (ofBytes) return [ofBytes];
  const own = waitSuspect(wait);
  return counts && !wait.step && isComputed(wait)
    ? [{ ...own, weight: 0.5 }, ...loadSuspects(counts).slice(0, MAX_LINKED)]
    : [own];
}
