import type { Tape } from '../../../server/tape/format.js';
import type { TapeRecorder } from '../../../server/tape/recorder.js';
import { nominalSeconds } from '../../core/scenario/steps.js';
import { masker } from '../../core/secrets/mask.js';
import type { Scenario } from '../../project/scenario/schema.js';

export interface Recording {
  tape: Tape;
  /** Requests that failed, got no answer, or whose body was not to be had. */
  skipped: string[];
  notes: string[];
  /** Gives the tape's secrets the same placeholders in another text. */
  maskText(text: string): string;
}

/** Makes the tape, and masks its secrets in what is to be printed with it. */
export function finishRecording(recorder: TapeRecorder, skipped: Iterable<string>, notes: Iterable<string>): Recording {
  for (const url of skipped) recorder.inspect({ url });
  recorder.addSecrets(masker.values);
  const tape = recorder.tape();
  const mask = (texts: Iterable<string>): string[] => [...new Set([...texts].map((text) => recorder.maskText(text)))];
  return { tape, skipped: mask(skipped), notes: mask(notes), maskText: (text) => recorder.maskText(text) };
}

/** A server-sent event as it was on the wire. */
export function eventText({ eventName, eventId, data }: { eventName: string; eventId: string; data: string }): string {
  const lines = [
    `event: ${eventName}`,
    ...(eventId ? [`id: ${eventId}`] : []),
    ...data.split('\n').map((line) => `data: ${line}`),
  ];
  return `${lines.join('\n')}\n\n`;
}

/** A replay may reach its steps later than the recording did. */
const MARGIN_SECONDS = 2;

/** How long to go on recording, so that the tape outlasts a replay at the scenario's speed. */
export function secondsAfterSteps({ warmUpSeconds, steps, tape }: Scenario): number {
  const played = warmUpSeconds + nominalSeconds(steps);
  return (played + MARGIN_SECONDS) * (tape?.speed ?? 1) - played;
}
