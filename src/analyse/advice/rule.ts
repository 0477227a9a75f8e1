import type { Place } from '../../core/run/place.js';
import type { ComponentCount, CountSamples } from '../../core/run/replay-samples.js';
import type { SamplesOf } from '../../core/run/run.js';

export interface Advice {
  rule: string;
  /** What the run showed, with the figure. */
  message: string;
  fix: string;
  place?: Place | undefined;
}

interface Evidence {
  live: SamplesOf<'live'>[];
  count: CountSamples | undefined;
  /** The user's components, from `count`. Nobody can act on advice about a library's. */
  components: ComponentCount[];
  scrolls: boolean;
}

/** A known pattern. It speaks only when the run's own samples show it. */
export type Rule = (evidence: Evidence) => Advice | undefined;

export const whole = (value: number): string => Math.round(value).toLocaleString('en-US');
