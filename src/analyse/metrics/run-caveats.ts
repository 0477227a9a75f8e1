import { distinctCaveats, type Caveat } from '../../core/run/caveat.js';
import { placeKey, type Place } from '../../core/run/place.js';
import { PASSES, samplesOf, type Run } from '../../core/run/run.js';
import { onAllThreads } from '../../core/run/threads.js';
import { isConstant, mean } from '../stats/describe.js';
import type { RunSeries } from './series.js';
import { unlikeLive } from './unlike-live.js';

const INP_SLACK_MS = 60;

export function runCaveats(run: Run, series: RunSeries): Caveat[] {
  const seen = run.iterations.flatMap((iteration): Caveat[] =>
    'samples' in iteration
      ? iteration.caveats
      : [{ code: 'invalid-iteration', message: `A ${iteration.pass} iteration was left out. ${iteration.invalid}` }],
  );
  if (run.status === 'interrupted' || run.status === 'running') {
    seen.unshift({ code: 'interrupted', message: 'The run did not finish. Its finished iterations are shown.' });
  }
  // Each iteration words its own lag, and one of them is enough.
  const lagged = seen.find(({ code }) => code === 'feed-lagged');
  const [replay] = samplesOf(run, 'count');
  const unlike = replay && unlikeLive(replay, samplesOf(run, 'live'), run.workload.includeStartup === true);
  return distinctCaveats([
    ...(unlike ? [unlike] : []),
    ...seen.filter((caveat) => caveat.code !== 'feed-lagged' || caveat === lagged),
    ...unlikeInp(run, series),
    ...unsteadyCounts(run, series),
    ...skippedPasses(run),
  ]);
}

/** Our figure against the browser's. INP has rasterising and the wait for the display in it too, and a live pass is noisy. */
function unlikeInp(run: Run, series: RunSeries): Caveat[] {
  const [ours, inp] = [series.get('response-time'), series.get('inp')];
  if (ours?.metric.pass !== 'cpu' || !ours.values.length || !inp?.values.length) return [];
  const [replayedMs, liveMs] = [mean(ours.values) * Number(run.workload.cpuThrottle ?? 1), Math.min(...inp.values)];
  if (Math.max(replayedMs, liveMs) <= 2 * Math.min(replayedMs, liveMs) + INP_SLACK_MS) return [];
  const why =
    liveMs > replayedMs
      ? 'Painting, inputs that queue up, and those of setup are only in INP.'
      : 'The live pass may have done less.';
  const message = `The slowest response took ${Math.round(replayedMs)} ms in replays, and the browser's INP was ${Math.round(liveMs)} ms. ${why}`;
  return [{ code: 'unlike-inp', message }];
}

function skippedPasses({ shortcut }: Run): Caveat[] {
  if (shortcut?.reason !== 'already-failed') return [];
  const what = shortcut.skipped.map((pass) => (pass === 'live' ? 'FPS' : 'CPU time')).join(' and ');
  const message = `The gate had already failed, so it did not measure ${what}. To have that too, give it --pass ${PASSES.filter((pass) => pass === 'count' || pass === 'cpu' || shortcut.skipped.includes(pass)).join()}.`;
  return [{ code: 'pass-skipped', message }];
}

function unsteadyCounts(run: Run, series: RunSeries): Caveat[] {
  const noisy = [...series.values()].filter(
    ({ metric, values }) => metric.pass === 'count' && !metric.isWait && !isConstant(values),
  );
  if (noisy.length === 0) return [];
  const places = unsteadyFunctions(run);
  const names = places.slice(0, 5).map(({ name, file, line }) => `${name} (${file}:${line})`);
  const more = places.length > names.length ? ` and ${places.length - names.length} more` : '';
  const where = names.length > 0 ? ` These functions differ: ${names.join(', ')}${more}.` : '';
  const ids = noisy.map(({ metric }) => metric.id).join(', ');
  return [{ code: 'counts-differ', message: `Replays of the same build disagree on ${ids}: judged as noisy.${where}` }];
}

/** The user's own functions first, then those that vary most. */
function unsteadyFunctions(run: Run): Place[] {
  const replays = samplesOf(run, 'count').map(onAllThreads);
  const rows = new Map<string, { place: Place; blocks: number[] }>();
  replays.forEach(({ functions }, replay) => {
    for (const { place, blocks } of functions) {
      const row = rows.get(placeKey(place)) ?? { place, blocks: replays.map(() => 0) };
      row.blocks[replay] = (row.blocks[replay] ?? 0) + blocks;
      rows.set(placeKey(place), row);
    }
  });
  return [...rows.values()]
    .map(({ place, blocks }) => ({
      place,
      own: Number(place.origin === 'own'),
      spread: Math.max(...blocks) - Math.min(...blocks),
    }))
    .filter(({ spread }) => spread > 0)
    .sort((a, b) => b.own - a.own || b.spread - a.spread)
    .map(({ place }) => place);
}
