import type { CountSamples } from '../../core/run/replay-samples.js';
import { onBoth, type Sides } from '../../core/run/sides.js';
import { estimateMs, idleFramesMs, priceOf, spinningMs, workOf, type Work } from '../cost/estimate.js';
import { renderGrowths } from '../cost/renders.js';
import { largest, sum } from '../stats/describe.js';

/** Work that the head added and that buys nothing. */
export interface Waste {
  what: string;
  ms: number;
}

const MIN_TIMES = 10;
/** Renders differ in cost, so an extra one may be several times the average. */
const MAX_RENDER_COST_FACTOR = 4;

/** The most that some extra renders can account for, by what the base's cost. */
export function estimateMaxRenderMs(renders: number, base: CountSamples): number {
  return (MAX_RENDER_COST_FACTOR * renders * estimateMs(base)) / Math.max(workOf(base).render ?? 0, 1);
}

/** Largest first. Together it is never more than the whole estimate grew by. */
export function findWaste(counts: Sides<CountSamples>): Waste[] {
  const work = onBoth(counts, workOf);
  const extra = (kind: keyof Work): number => (work.head[kind] ?? 0) - (work.base[kind] ?? 0);
  const often = (times: number): number => (times >= MIN_TIMES ? times : 0);
  const isVirtualised = counts.head.timeline !== undefined && sizeOf(counts.head) < sizeOf(counts.base) / 2;
  const growths = isVirtualised ? [] : renderGrowths(counts);
  const idle = growths.filter(({ place }) => place.origin !== 'library').map(({ avoidable }) => avoidable);
  // One layout in a frame is only brought forward by being forced. Those beyond it are extra.
  const forced = (kind: keyof Work): number => often(Math.min(extra('forced-layout'), extra(kind)));

  const found: Waste[] = [
    {
      what: 'renders with nothing new to show',
      ms: estimateMaxRenderMs(often(Math.min(sum(idle), extra('render'))), counts.base),
    },
    {
      what: 'remounting',
      ms: Math.max(
        estimateMaxRenderMs(often(largest([0, ...growths.map(({ remounted }) => remounted)])), counts.base),
        priceOf({ element: isVirtualised ? 0 : often(remadeElements(counts)) }),
      ),
    },
    {
      what: 'a formatter rebuilt repeatedly',
      ms: priceOf({ intl: often(extra('intl')), 'locale-options': often(extra('locale-options')) }),
    },
    {
      what: 'forced layouts',
      ms: priceOf({
        'forced-layout': Math.max(forced('layout'), forced('style-recalc')),
        layout: forced('layout'),
        'style-recalc': forced('style-recalc'),
      }),
    },
    { what: 'a loop of frames that draws nothing', ms: idleFramesMs(counts.head) - idleFramesMs(counts.base) },
    { what: 'a busy-wait', ms: spinningMs(counts.head) - spinningMs(counts.base) },
  ].filter(({ ms }) => ms > 0);

  const share = Math.min(1, (estimateMs(counts.head) - estimateMs(counts.base)) / sum(found.map(({ ms }) => ms)));
  return share > 0 ? found.map(({ what, ms }) => ({ what, ms: ms * share })).sort((a, b) => b.ms - a.ms) : [];
}

/** A loop goes on for as long as the screen is open, so what the steps happen to cost does not excuse one that fills this share of them. */
const LOOP_SHARE = 0.25;
const MIN_LOOP_FRAMES = 20;

export function hasFrameLoop(counts: Sides<CountSamples>): boolean {
  const { base, head } = onBoth(counts, ({ dom, frames }) => (dom?.animations?.idleFrames ?? 0) / frames);
  return head - base >= Math.max(LOOP_SHARE, MIN_LOOP_FRAMES / counts.head.frames);
}

/** The elements or views that loading made. A list that makes far fewer must make the rest as it scrolls. */
function sizeOf({ timeline = [] }: CountSamples): number {
  return sum(timeline.map(({ step, work }) => (step === undefined ? (work.element ?? work['view-created'] ?? 0) : 0)));
}

/** Elements that the head adds and throws away again: more than a larger page, or larger rows, would explain. */
function remadeElements(counts: Sides<CountSamples>): number {
  const added = onBoth(counts, ({ dom }) => dom?.work?.elementsAdded ?? 0);
  const size = onBoth(counts, ({ dom, screen }) => (dom?.work?.elementFrames ?? 0) / (screen?.drawnFrames || 1));
  const larger = Math.max(1, size.head / Math.max(size.base, 1));
  return added.head - 1.25 * larger * added.base - 2 * Math.max(0, size.head - size.base);
}
