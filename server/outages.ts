import type { FeedSettings } from './feed-settings.js';

export type LinkState = 'up' | 'silence' | 'drop';

export interface LinkChange {
  atMs: number;
  state: LinkState;
}

/** Outages as changes of state in time order. Where they overlap, a drop wins. */
export function linkChanges(outages: FeedSettings['outages'] = []): LinkChange[] {
  const spans = outages.map(({ atSeconds, seconds, kind }) => ({
    kind,
    fromMs: atSeconds * 1000,
    untilMs: atSeconds * 1000 + seconds * 1000,
  }));
  const edges = new Set(spans.flatMap(({ fromMs, untilMs }) => [fromMs, untilMs]));
  return [...edges]
    .sort((a, b) => a - b)
    .map((atMs) => {
      const active = spans.filter(({ fromMs, untilMs }) => fromMs <= atMs && atMs < untilMs);
      if (active.length === 0) return { atMs, state: 'up' };
      return { atMs, state: active.some(({ kind }) => kind === 'drop') ? 'drop' : 'silence' };
    });
}
