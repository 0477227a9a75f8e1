import { LATE_AFTER } from '../../../analyse/check-up.js';
import { typicalFrameCpuMs } from '../../../analyse/metrics/worst-frames.js';
import type { Entry } from '../../../analyse/result.js';
import { largest } from '../../../analyse/stats/describe.js';
import type { LiveSamples, Mark, TraceSamples } from '../../../core/run/live-samples.js';
import { FRAME_MS, frameBudgetMs } from '../../../core/run/replay-samples.js';
import { samplesOf } from '../../../core/run/run.js';
import { formatNumber, formatValue } from '../../figures.js';
import type { Point, Rule } from '../chart-spec.js';
import { html, type Markup } from '../markup.js';
import { absent, card, type Part } from '../parts/card.js';
import { chart, thinned } from '../parts/chart.js';
import { sidesWith, type Side } from '../sides.js';

const MAX_POINTS = 900;
const MAX_STEPS = 24;
/** In frame budgets. A frame is shown at a whole number of refreshes, so the edges lie between those. */
const BIN_EDGES = [LATE_AFTER, 2.5, 3.5, 6.5, 12.5];

const keepSpikes = (points: Point[]): Point[] => thinned(points, MAX_POINTS, ({ y }) => y);

function rules(budgetMs: number, marks: Mark[]): Rule[] {
  return [
    { axis: 'y', at: budgetMs, label: `- - budget ${formatValue(budgetMs, 'ms')}` },
    ...marks.slice(0, MAX_STEPS).map(({ name, atMs }): Rule => ({ axis: 'x', at: atMs / 1000, label: name })),
  ];
}

type Timeline = Omit<TraceSamples, 'pass'>;

/** The traced iteration, which has the long tasks. Or else the median one: neither the side's best nor its worst. */
function typical({ run, samples }: Side<LiveSamples>): Timeline {
  const byFps = samples.toSorted((a, b) => a.fps.average - b.fps.average);
  return samplesOf(run, 'trace')[0] ?? byFps[Math.floor((samples.length - 1) / 2)] ?? samples[0];
}

function timeline(side: Side<LiveSamples>, ceilingMs: number): Markup {
  const samples = typical(side);
  let atMs = 0;
  const points = samples.frameTimesMs.map((y) => ({ x: (atMs += y) / 1000, y }));
  const spans = (samples.trace?.longTasks ?? []).map(({ startMs, durationMs }) => ({
    from: startMs / 1000,
    to: (startMs + durationMs) / 1000,
  }));
  const tasks = samples.trace ? `long tasks: ${spans.length}` : 'no trace, so no long tasks are marked';
  const facts = `${formatNumber(points.length)} frames, the longest ${formatValue(largest(samples.frameTimesMs), 'ms')}; ${tasks}`;
  return html`<div>
    <h3>${side.label} <span class="detail">${facts}</span></h3>
    ${chart(
      {
        kind: 'line',
        xTitle: 'seconds',
        yTitle: 'frame time (ms)',
        yReach: ceilingMs,
        series: [{ label: side.label, side: side.side, data: keepSpikes(points) }],
        rules: rules(frameBudgetMs(samples.refreshRateHz), samples.marks),
        spans,
      },
      `Frame times of ${side.label}: ${facts}.`,
      200,
    )}
  </div>`;
}

function distribution(sides: Side<LiveSamples>[], budgetMs: number): Markup {
  const edges = BIN_EDGES.map((budgets) => Math.round(budgets * budgetMs));
  const categories = [...edges.map((edge, bin) => `${edges[bin - 1] ?? 0}–${edge}`), `over ${edges.at(-1)}`];
  const series = sides.map(({ side, label, samples }) => {
    const frames = samples.flatMap(({ frameTimesMs }) => frameTimesMs);
    const share = (bin: number): number =>
      (100 * frames.filter((ms) => ms > (edges[bin - 1] ?? -1) && ms <= (edges[bin] ?? Infinity)).length) /
      frames.length;
    return { side, label, data: categories.map((_, bin) => share(bin)) };
  });
  const onTime = series.map(({ label, data }) => `${formatNumber(data[0] ?? 0, 1)}% for ${label}`).join(', ');
  return html`<h3>Distribution <span class="detail">All untraced iterations. On time: ${onTime}.</span></h3>
    ${chart(
      { kind: 'bar', categoryTitle: 'frame time (ms)', valueTitle: '% of frames', categories, series },
      `Distribution of frame times. On time: ${onTime}.`,
      220,
    )}`;
}

export function liveFrames(entry: Entry): Part {
  const sides = sidesWith(entry, 'live').filter((side) => typical(side).frameTimesMs.length > 0);
  const last = sides.at(-1);
  if (!last) return absent('No frame timeline', 'it needs the time of each frame, which the live pass records.');
  const budgetMs = frameBudgetMs(typical(last).refreshRateHz);
  const ceilingMs = Math.max(2 * budgetMs, ...sides.map((side) => largest(typical(side).frameTimesMs)));
  return card(
    'Frames, as a user sees them',
    samplesOf(last.run, 'trace').length > 0
      ? 'Real time, from the traced iteration, which tracing slows a little. Vertical lines are steps; shaded areas are long tasks.'
      : 'Real time, from the iteration with the median frame rate. Vertical lines are steps.',
    html`<div class="columns">${sides.map((side) => timeline(side, ceilingMs))}</div>
      ${distribution(sides, budgetMs)}`,
  );
}

export function cpuFrames(entry: Entry): Part {
  const sides = sidesWith(entry, 'cpu');
  const last = sides.at(-1);
  if (!last) return absent('No CPU per frame', 'the cpu pass was not run.');
  const series = sides.map(({ side, label, run }) => ({
    side,
    label,
    data: keepSpikes(typicalFrameCpuMs(run).map((y, frame) => ({ x: (frame * FRAME_MS) / 1000, y }))),
  }));
  return card(
    'CPU per frame',
    'Main-thread time for each replayed frame, as the median of the iterations. It shows cost long before FPS falls.',
    chart(
      {
        kind: 'line',
        xTitle: 'virtual seconds',
        yTitle: 'CPU (ms)',
        series,
        rules: rules(FRAME_MS, last.samples[0].marks),
        spans: [],
      },
      `CPU per replayed frame, for ${series.map(({ label }) => label).join(' and ')}.`,
      280,
    ),
  );
}
