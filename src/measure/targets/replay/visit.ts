import type { ScreenOffers } from '../../../core/scenario/screen-offers.js';
import type { Step } from '../../../core/scenario/steps.js';
import type { ScriptCoverage } from './coverage.js';
import type { Scripts } from './scripts.js';

/** An app that has been launched and set up, on a replay's clock, and that can be given any steps. */
export interface Visit {
  look(): Promise<ScreenOffers>;
  /** Throws a `MeasureError` when they cannot be done, or the app throws. */
  perform(steps: Step[]): Promise<void>;
  /** What has run since this was last asked. */
  takeRan(): Promise<{ coverage: ScriptCoverage[]; scripts: Scripts }>;
  /** The requests that were kept from going out, such as `POST /api/orders`, and whether each could have done harm. */
  refused: { request: string; isHarmful: boolean }[];
}
