import { patternOf, purposeOf } from './client-messages.js';
import type { Payload, Stream } from './format.js';

/** One step in playing a stream, at its recorded time since the stream opened. */
export type Cue =
  | { action: 'send'; atMs: number; payload: Payload }
  | { action: 'wait'; atMs: number; patienceMs: number; pattern: string }
  | { action: 'close'; atMs: number };

/** A later message may be a heartbeat that we do not recognise, or follow a tap that this scenario never makes. */
const PATIENCE_MS = 2000;

export function cuesOf({ frames, closedAtMs }: Stream): Cue[] {
  const cues: Cue[] = [];
  let subscribed = false;
  for (const frame of frames) {
    if (frame.from === 'server') {
      cues.push({ action: 'send', atMs: frame.atMs, payload: frame });
      continue;
    }
    const purpose = purposeOf(frame);
    if (purpose === 'heartbeat') continue;

    // Whatever its wording, a first message that follows at most a greeting is what starts the stream.
    const isOpening = cues.length <= 1 && cues[0]?.action !== 'wait';
    const isRequired = isOpening || (purpose === 'subscribe' && !subscribed);
    subscribed ||= purpose === 'subscribe';
    const patienceMs = isRequired ? Infinity : PATIENCE_MS;
    cues.push({ action: 'wait', atMs: frame.atMs, patienceMs, pattern: patternOf(frame) });
  }
  if (closedAtMs !== undefined) cues.push({ action: 'close', atMs: closedAtMs });
  return cues;
}
