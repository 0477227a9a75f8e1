import type { Reply } from '../../../../../server/source.js';
import { fromPayload } from '../../../../../server/tape/format.js';
import type { Caveat } from '../../../../core/run/caveat.js';
import type { SentRequest } from '../../../../core/run/timeline.js';
import type { HostReply, HostRequest } from '../../../../probe/native/owner.js';
import type { NativeFrameOrder } from '../../../../probe/native/replay.js';
import type { OutboxAnswer } from '../answers.js';

export type Arrivals = Pick<NativeFrameOrder, 'events' | 'replies'>;

/** The far end of a native app's sockets and requests. */
export interface Network {
  /** On its sockets, since the steps began. */
  readonly messages: number;
  /** What reaches the app by this time. */
  advanceTo(timeMs: number): Promise<Arrivals>;
  /** A replay's gives the requests that it has answered. */
  hear(outbox: Omit<OutboxAnswer, 'errors' | 'worklets'>): Promise<SentRequest[]>;
  beginSteps(): void;
  /** Throws if the steps did not get the traffic that the scenario is about. */
  endSteps(durationMs: number): void;
  caveats(): Caveat[];
}

export const withoutQuery = (url: string): string => url.replace(/\?.*/, '');

export function toHostReply({ status, headers, body }: Reply): HostReply {
  return { status, headers: Object.entries(headers), base64: Buffer.from(body).toString('base64') };
}

export function bodyOf({ body }: HostRequest): Buffer<ArrayBuffer> | undefined {
  return body && Buffer.from(fromPayload(body));
}
