import { COLD_BLOCKS, workOfFunction } from '../../../analyse/cost/estimate.js';
import { placeKey } from '../../../core/run/place.js';
import { FRAME_MS } from '../../../core/run/replay-samples.js';
import type { CountedSpan, Span, TimedSpan } from '../../../core/run/timeline.js';
import { functionCounts, type ScriptCoverage } from './coverage.js';
import type { Scripts } from './scripts.js';
import type { Timeline } from './timeline.js';

/** The CPU of one tick. */
export interface TickTime {
  scriptMs: number;
  renderingMs: number;
}

/** What was counted in one span. */
export interface SpanCounts {
  coverage: ScriptCoverage[];
  /** The probe's totals by kind of work, since its page or bundle began. */
  tally: Record<string, number>;
  /** Which page that is. */
  page?: number;
}

const rounded = (ms: number): number => Math.round(ms * 100) / 100;
const stored = (span: Span): Span => ({ ...span, spunMs: rounded(span.spunMs) });

/** `times` has one for each tick. */
export function timedSpans({ spans, ticks }: Pick<Timeline, 'spans' | 'ticks'>, times: TickTime[]): TimedSpan[] {
  const timed = spans.map((span): TimedSpan => ({ ...stored(span), scriptMs: 0, renderingMs: 0 }));
  ticks.forEach((tick, index) => {
    const [span, { scriptMs = 0, renderingMs = 0 } = {}] = [timed[tick.span], times[index]];
    if (!span) return;
    span.scriptMs = rounded(span.scriptMs + scriptMs);
    span.renderingMs = rounded(span.renderingMs + renderingMs);
    // It is timed by the wall clock, which also runs while other processes have the core.
    const longestTaskMs = Math.min(tick.longestTaskMs ?? 0, scriptMs + renderingMs + span.spunMs);
    // A task is taken to begin with its frame.
    const overrunMs = longestTaskMs - (span.frame + span.frames - tick.frame + 1) * FRAME_MS;
    if (overrunMs > (span.overrunMs ?? 0)) span.overrunMs = rounded(overrunMs);
  });
  return timed;
}

/** `counts` has one for each span. */
export function countedSpans(spans: Span[], counts: SpanCounts[], scripts: Scripts): CountedSpan[] {
  const blocksSoFar = new Map<string, number>();
  return spans.map((span, index) => {
    const [{ coverage = [], tally = {}, page } = {}, earlier] = [counts[index], counts[index - 1]];
    const work: CountedSpan['work'] = {};
    const add = (kind: string, amount: number): void => void (amount > 0 && (work[kind] = (work[kind] ?? 0) + amount));
    for (const [kind, total] of Object.entries(tally))
      add(kind, total - ((earlier?.page === page && earlier?.tally[kind]) || 0));
    for (const count of functionCounts(coverage, scripts)) {
      const key = `${placeKey(count.place)}\n${count.place.line}`;
      const before = blocksSoFar.get(key) ?? 0;
      blocksSoFar.set(key, before + count.blocks);
      for (const [kind, amount] of Object.entries(workOfFunction(count, COLD_BLOCKS - before))) add(kind, amount);
    }
    return { ...stored(span), work };
  });
}
