import type { Changes } from '../../../core/run/changes.js';
import type { Run } from '../../../core/run/run.js';
import { onBoth, type Sides } from '../../../core/run/sides.js';
import { onAllThreads } from '../../../core/run/threads.js';
import { changedLinesOf, type ChangedLine, type WhenRun } from '../../changes/changed-lines.js';
import { findMetric } from '../../metrics/imported.js';
import { largest } from '../../stats/describe.js';
import type { Assessment } from '../../verdict/assess.js';
import { findRegressions, type Check } from '../../verdict/check.js';
import type { WaitChange } from '../../verdict/compare-waits.js';
import { rise } from '../../verdict/judge.js';
import { countsOf, replaysOf } from '../../verdict/shared-counts.js';
import type { Cause, Comparison } from '../comparison.js';
import { blame } from './blame.js';
import { bytesCause } from './bytes.js';
import { harmSuspects } from './harm-suspects.js';
import { heaviestFirst, type Suspect } from './suspect.js';
import { costSuspects } from './suspects.js';
import { isAnsweredLater, isComputed, isDownloaded, loadSuspects, requestLoopSuspect, waitSuspect } from './waits.js';

const MAX_CAUSES = 8;
const MAX_LINES = 20;
/** Less than this share of a regression is not worth a reader's time. A count is exact; a sampled time must show more. */
const FAIR_SHARE = { counted: 0.08, timed: 0.25 };
/** Linking takes time for each suspect and line, and the smallest decide nothing. */
const MAX_LINKED = 40;
const MAX_WAITS = 2;
const MIN_COUNTED_SHARE = 0.25;

/** The changed line that set a regression off, where there is a clear one; then what grew, the user's own code first. */
export function findCauses(
  runs: Sides<Run>,
  assessment: Assessment,
  changes: Changes | undefined,
): Pick<Comparison, 'causes' | 'changedLines'> {
  const lines = changes ? changedLinesOf(changes, whenRunIn(runs)) : [];
  const failed = findRegressions(assessment.checks);
  const waitOf = ({ id, step }: Check): WaitChange | undefined =>
    assessment.waits.find((each) => each.id === id && each.step?.name === step);
  const late = failed
    .flatMap((check) => (findMetric(check.id)?.isWait ? (waitOf(check) ?? []) : []))
    .sort((a, b) => rise(b.best) - rise(a.best));
  // The steps' counts explain a wait only where those grew too.
  const grownMs = largest([
    0,
    ...['estimated-cpu', 'cpu-time'].flatMap((id) => assessment.metrics[id] ?? []).map(rise),
  ]);
  const apart = late.filter((wait) => !wait.step || !isComputed(wait) || grownMs < MIN_COUNTED_SHARE * rise(wait.best));
  const costsMore = failed.some(
    (check) => !['harm', 'request-loop'].includes(check.rule) && !apart.some((wait) => wait === waitOf(check)),
  );
  const { counted, timed } = costsMore ? costSuspects(runs, assessment) : { counted: [], timed: [] };

  const { harms, requestLoop } = assessment;
  const ofHarms = [
    ...harmSuspects(harms, countsOf(runs)),
    ...(requestLoop ? [requestLoopSuspect(requestLoop)] : []),
  ].map((suspect) => blame([suspect], lines)?.cause ?? suspect.cause);
  const ofCost = blame(heaviestFirst([...counted, ...timed]).slice(0, MAX_LINKED), lines);
  const fair = heaviestFirst([
    ...counted.filter(({ weight }) => weight >= FAIR_SHARE.counted),
    ...timed.filter(({ weight }) => weight >= FAIR_SHARE.timed),
  ]).filter((suspect) => suspect !== ofCost?.suspect);
  // With a diff that explains nothing, a function that it does not touch is at most a victim.
  const touched = (suspect: Suspect): boolean =>
    lines.every(({ switched }) => switched) || ofCost !== undefined || suspect.cause.kind !== 'cpu';
  const grown = [
    ...fair.filter(({ origin }) => origin !== 'library'),
    ...fair.filter(({ origin }) => origin === 'library').slice(0, 2),
  ];
  const causes = distinct([
    ...ofHarms,
    ...apart.slice(0, MAX_WAITS).map((wait) => explainWait(wait, runs, lines, changes)),
    ...(ofCost ? [ofCost.cause] : []),
    ...grown.map((suspect) => (touched(suspect) ? suspect.cause : placeless(suspect.cause))),
  ]);

  if (causes.length === 0 && late[0]) causes.push(explainWait(late[0], runs, lines, changes));

  const named = causes.filter(({ chain }) => chain !== undefined);
  return {
    causes: [...named, ...causes.filter((cause) => !named.includes(cause))].slice(0, MAX_CAUSES),
    changedLines: named.length > 0 || changes?.switched ? [] : worthListing(lines),
  };
}

function explainWait(wait: WaitChange, runs: Sides<Run>, lines: ChangedLine[], changes: Changes | undefined): Cause {
  const counts = countsOf(runs);
  const requests = onBoth(wait.example, (each) => each?.requests ?? []);
  const ofBytes = counts && isDownloaded(wait) ? bytesCause(counts, requests, changes) : undefined;
  const own = waitSuspect(wait);
  const suspects =
    counts && !wait.step && isComputed(wait)
      ? [{ ...own, weight: 0.5 }, ...loadSuspects(counts).slice(0, MAX_LINKED)]
      : [own];
  // A slower server is not the doing of whichever line of the page changed too.
  const candidates = isAnsweredLater(wait) ? lines.filter((line) => own.linkTo(line)) : lines;
  return (ofBytes?.chain ? ofBytes : blame(suspects, candidates)?.cause) ?? ofBytes ?? own.cause;
}

/** Whether the counts leave a rise in CPU time unexplained, so that another profile is worth its time. */
export function needsProfile(runs: Sides<Run>, assessment: Assessment): boolean {
  const { counted, timed, hearsProfile } = costSuspects(runs, assessment);
  if (!hearsProfile) return false;
  const [first, second] = timed;
  return (counted[0]?.weight ?? 0) < 0.4 && (first?.weight ?? 0) < Math.max(0.5, 4 * (second?.weight ?? 0));
}

function placeless({ kind, name, base, head, unit, why }: Cause): Cause {
  return { kind, name, file: null, line: null, base, head, unit, why };
}

function distinct(causes: Cause[]): Cause[] {
  const isSame = (a: Cause, b: Cause): boolean =>
    a.chain !== undefined && b.chain !== undefined
      ? a.file === b.file && a.line === b.line
      : a.name === b.name && a.file === b.file;
  return causes.filter((cause, index) => causes.findIndex((other) => isSame(other, cause)) === index);
}

function worthListing(lines: ChangedLine[]): Comparison['changedLines'] {
  return lines
    .toSorted((a, b) => Number(a.familiar) - Number(b.familiar))
    .slice(0, MAX_LINES)
    .map(({ file, line, code }) => ({ file, line, code }));
}

/** What ran in the base counts too, since a change may be that it no longer does. */
function whenRunIn(runs: Sides<Run>): WhenRun {
  const { base, head } = replaysOf(runs);
  const replays = [head, base].flatMap((each) => each.slice(0, 1)).map(onAllThreads);
  const keys = (places: { file: string; name: string }[]): Set<string> =>
    new Set(places.map(({ file, name }) => `${file}\n${name}`));
  const inSteps = keys(replays.flatMap(({ functions }) => functions.map(({ place }) => place)));
  const before = keys(replays.flatMap(({ ranBefore = [] }) => ranBefore));
  const known = replays[0]?.ranBefore !== undefined;
  return (file, name) =>
    inSteps.has(`${file}\n${name}`) ? 'steps' : !known || before.has(`${file}\n${name}`) ? 'before' : undefined;
}
