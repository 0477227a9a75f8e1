import * as z from 'zod';
import { sum } from '../../../../analyse/stats/describe.js';
import { liveSamplesSchema } from '../../../../core/run/live-samples.js';
import { reactPresenceSchema } from '../../replay/components.js';

/** What the live probe saw in one document. */
export const recordingSchema = liveSamplesSchema
  .pick({
    durationMs: true,
    fps: true,
    frameTimesMs: true,
    marks: true,
    messagesAtMs: true,
    connections: true,
    last: true,
  })
  .extend({
    commitsAtMs: z.array(z.number()),
    renders: z.array(z.number()),
    textChanges: z.array(z.tuple([z.number(), z.string(), z.string()])),
    socketUrls: z.array(z.string()),
    startEpochMs: z.number(),
    hidden: z.boolean(),
    react: reactPresenceSchema,
  });
export type Recording = z.infer<typeof recordingSchema>;

/** The recording of a journey. The time between two documents has no frames of the app's, and is left out of its rate. */
export function joinRecordings(earlier: Recording[], last: Recording): Recording {
  const parts = [...earlier, last];
  const [{ startEpochMs } = last] = parts;
  const shifted = <T>(items: (part: Recording) => T[], shift: (item: T, byMs: number) => T): T[] =>
    parts.flatMap((part) => items(part).map((item) => shift(item, part.startEpochMs - startEpochMs)));
  const later = <T extends { atMs: number }>(item: T, byMs: number): T => ({ ...item, atMs: item.atMs + byMs });
  const frameTimesMs = parts.flatMap((part) => part.frameTimesMs);
  const average = (1000 * frameTimesMs.length) / sum(frameTimesMs);
  // The monitor takes its least and most by the second, so a shorter part has neither.
  const ranges = parts.flatMap(({ durationMs, fps }) => (durationMs > 1000 ? [fps.min, fps.max] : []));
  const fps = { average, min: Math.min(average, ...ranges), max: Math.max(average, ...ranges) };
  return {
    ...last,
    startEpochMs,
    fps: earlier.length > 0 && frameTimesMs.length > 0 ? fps : last.fps,
    durationMs: last.startEpochMs - startEpochMs + last.durationMs,
    frameTimesMs,
    marks: shifted(({ marks }) => marks, later),
    connections: shifted(({ connections }) => connections, later),
    messagesAtMs: shifted(
      ({ messagesAtMs }) => messagesAtMs,
      (atMs, byMs) => atMs + byMs,
    ),
    commitsAtMs: shifted(
      ({ commitsAtMs }) => commitsAtMs,
      (atMs, byMs) => atMs + byMs,
    ),
    textChanges: parts.flatMap(({ textChanges }) => textChanges),
    socketUrls: parts.flatMap(({ socketUrls }) => socketUrls),
  };
}
