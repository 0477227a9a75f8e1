import type { Site } from '../../../../server/static-site.js';
import type { Traffic } from './source.js';

export interface ServerSetup {
  site: Site | undefined;
  traffic: Traffic;
  /** A function cannot be sent to a thread, so the thread loads the scenario that defines it. */
  shapeFrom: { file: string; name: string } | undefined;
}

export type ServerOrder = { type: 'fresh'; appOrigin: string } | { type: 'restart' } | { type: 'status' };

/** A URL cannot be sent to a thread as it is. */
export interface RespondOrder {
  type: 'respond';
  method: string;
  url: string;
  body: string | undefined;
}
