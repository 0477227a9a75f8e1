import { compare } from '../../src/analyse/compare/compare.js';
import { entryOf } from '../../src/analyse/result.js';
import type { LiveSamples } from '../../src/core/run/live-samples.js';
import type { Run, Samples } from '../../src/core/run/run.js';
import { HOSTILE } from './report-page.js';
import { cpuOf, liveAt, place, runOf } from './runs.js';

const PIXEL = 'UklGRhoAAABXRUJQVlA4TA0AAAAvAAAAEAcQERGIiP4HAA==';
const row = { ...place(HOSTILE, `src/${HOSTILE}.js`), code: HOSTILE };
const [list, react] = [place('List'), place('beginWork', 'node_modules/react-dom/client.js', 'library')];

const component = (at: typeof list, renders: number) => ({
  place: at,
  renders,
  wasted: renders / 2,
  libraryRenders: 0,
  subtreeRenders: renders,
  scrollRenders: 0,
  mounted: 10,
  reasons: [{ kind: 'equal-prop' as const, name: HOSTILE, renders }],
});

export const counted = (load: number): Samples => ({
  pass: 'count',
  frames: 60,
  messages: 5,
  builtIns: [],
  functions: [
    { place: row, calls: 1e4 * load, blocks: 3e4 * load },
    { place: list, calls: 9, blocks: 900 },
    { place: react, calls: 1e5, blocks: 2e5 },
  ],
  react: { commits: 5, components: [component(row, 400 * load), component(list, 90)] },
  filmstrip: [0, 1000].map((atMs) => ({ atMs, webp: PIXEL })),
});

export const lived = (fps: number) =>
  ({
    ...liveAt(fps),
    frameTimesMs: Array.from({ length: 50 }, (_, frame) => (frame === 20 ? 80 : 1000 / fps)),
    marks: [{ name: HOSTILE, atMs: 100 }],
    feed: { durationMs: 1000, ticks: 1000, flushes: 5 },
  }) as LiveSamples;

const traced = ({ refreshRateHz, frameTimesMs, marks }: LiveSamples): Samples => ({
  pass: 'trace',
  refreshRateHz,
  frameTimesMs,
  marks,
  trace: {
    frames: [],
    longTasks: [{ startMs: 330, durationMs: 80 }],
    mainThreadMs: { script: 1, style: 1, layout: 1, paint: 1, gc: 1, other: 1 },
  },
});

const profiled = (load: number): Samples => ({
  pass: 'profile',
  places: [react, row, list],
  stacks: [
    { path: [0, 0, 1], selfMs: 50 * load },
    { path: [0, 2], selfMs: 40 },
    { path: [], selfMs: 30 },
  ],
});

/** Every pass, with `load` times the work in one component. Every name that a user chooses is hostile. */
export function fullRun(load: number, changes: Partial<Run> = {}) {
  const timed = [0, 1, 2, 3].flatMap((turn) => [lived(59 + turn / 10), cpuOf(80 * load + turn / 10)]);
  return runOf([counted(load), counted(load), ...timed, traced(lived(59)), profiled(load)], {
    scenario: HOSTILE,
    label: HOSTILE,
    ...changes,
  });
}

export const gateOf = (base: Run, head: Run) => entryOf(head, { base, comparison: compare(base, head) });
