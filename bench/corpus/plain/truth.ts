import type { CorpusApp, Edit } from '../app.js';
import { truthOf, type Figures } from './figures.js';

export type PlainLabel = 'harmless' | 'harmful' | 'between';

// Changes are in units of their limit. Within a third of it, three runs cannot tell which side they are on.
const CLEARLY_UNDER = 2 / 3;
const CLEARLY_OVER = 4 / 3;

/** The rule names no size for a leak or a loop of requests. These are beyond a repeated page's drift, and a feature's calls. */
const LEAK_BYTES = 200_000;
const LOOP_REQUESTS = 5;

const inLimits = (base: number, head: number, share: number, floor: number): number =>
  (head - base) / Math.max(base * share, floor);

/** The change in each wait and in CPU, by the limits of docs/method.md. Positive is worse. */
function changesOf(base: Figures, head: Figures, taps: number): number[] {
  const byStep = (key: 'responseMs' | 'contentMs', floorMs: number): number[] =>
    base[key].map((ms, step) => inLimits(ms, head[key][step] ?? ms, 0.1, floorMs));
  return [
    inLimits(base.loadMs, head.loadMs, 0.1, 100),
    ...byStep('responseMs', 16),
    ...byStep('contentMs', 100),
    inLimits(base.cpuMs, head.cpuMs, 0.05, (10 * base.stepsMs) / 1000 + 16 * taps),
  ];
}

/** `between` where the figures are near a limit, or contradict the intent. */
function labelOfFigures(intent: Edit['intent'], base: Figures, head: Figures, taps: number): PlainLabel {
  const changes = changesOf(base, head, taps);
  const loop = (head.requests - base.requests) / LOOP_REQUESTS;
  const loss = Math.max(loop, ...changes);
  const gain = -Math.min(...changes);
  const harmfulIf = (change: number): PlainLabel => (change > CLEARLY_OVER ? 'harmful' : 'between');
  switch (intent) {
    case 'everyday':
      return loss < CLEARLY_UNDER ? 'harmless' : 'between';
    case 'improvement':
      return gain >= CLEARLY_UNDER && gain > loss * CLEARLY_OVER ? 'harmless' : 'between';
    case 'waste':
      return harmfulIf(Math.max(loop, inLimits(base.cpuMs, head.cpuMs, 0.02, 0)));
    case 'leak':
      return harmfulIf(((head.heapGrowthBytes ?? NaN) - (base.heapGrowthBytes ?? NaN)) / LEAK_BYTES);
    default:
      return harmfulIf(loss);
  }
}

export function plainLabelOf(app: CorpusApp, edit: Edit): PlainLabel {
  const truth = truthOf(app, edit);
  if (!truth)
    throw new Error(`${app.name} has no figures for ${edit.name}. Run bench/corpus/plain/label.ts ${app.name}.`);
  const taps = (app.scenario.steps as object[]).filter((step) => 'tap' in step).length;
  return labelOfFigures(edit.intent, truth.base, truth.head, taps);
}
