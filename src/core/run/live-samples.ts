import * as z from 'zod';
import { placeSchema } from './place.js';
import { lastScreenSchema } from './screen-samples.js';

const spanSchema = z.object({ startMs: z.number(), durationMs: z.number() });

export const markSchema = z.object({ name: z.string(), atMs: z.number() });
export type Mark = z.infer<typeof markSchema>;

const traceSummarySchema = z.object({
  frames: z.array(spanSchema.extend({ presented: z.boolean(), dropped: z.boolean() })),
  longTasks: z.array(spanSchema),
  mainThreadMs: z.object({
    script: z.number(),
    style: z.number(),
    layout: z.number(),
    paint: z.number(),
    gc: z.number(),
    other: z.number(),
  }),
});
export type TraceSummary = z.infer<typeof traceSummarySchema>;

const deviceStateSchema = z.object({
  batteryPercent: z.number().optional(),
  batteryCelsius: z.number().optional(),
  charging: z.boolean(),
  /** Android's scale, from 0 for no throttling to 6 for shutting down. */
  thermalStatus: z.number().optional(),
});
export type DeviceState = z.infer<typeof deviceStateSchema>;

const uiFrameSchema = z.object({
  /** Since the first of these frames. */
  vsyncMs: z.number(),
  durationMs: z.number(),
  intervalMs: z.number().optional(),
  deadlineMs: z.number().optional(),
});

/** Times are milliseconds since the first step began. */
export const liveSamplesSchema = z.object({
  pass: z.literal('live'),
  durationMs: z.number(),
  /** The result of FlashList's JSFPSMonitor. */
  fps: z.object({ average: z.number(), min: z.number(), max: z.number() }),
  refreshRateHz: z.number(),
  /** The time from each frame to the next. */
  frameTimesMs: z.array(z.number()),
  marks: z.array(markSchema),
  messagesAtMs: z.array(z.number()),
  /** When a socket opened or closed. */
  connections: z.array(z.object({ atMs: z.number(), open: z.boolean() })),
  /** Absent when the page has no React. */
  react: z
    .object({
      commitsAtMs: z.array(z.number()),
      components: z.array(z.object({ place: placeSchema, renders: z.number() })),
    })
    .optional(),
  /** Absent when the app did not use the feed. */
  feed: z
    .object({ durationMs: z.number(), ticks: z.number(), flushes: z.number(), messages: z.number().optional() })
    .optional(),
  /** One delay for each tick that could be followed to the screen. */
  tickToPaintMs: z.array(z.number()),
  startupMs: z.number().optional(),
  /** From the start of loading. Only a page has them. */
  vitals: z.object({ inp: z.number(), lcp: z.number(), cls: z.number() }).partial().optional(),
  /** JS heap in use after a full collection. */
  heapBytes: z.object({ before: z.number(), after: z.number() }).optional(),
  /** Only a page has it. */
  last: lastScreenSchema.optional(),
  /** The frames that Android's UI thread drew. */
  uiFrames: z.array(uiFrameSchema).optional(),
  /** As the steps ended. */
  device: deviceStateSchema.optional(),
});
export type LiveSamples = z.infer<typeof liveSamplesSchema>;

/** A live iteration under the browser's tracing. That slows the page, so the other live metrics leave it out. */
export const traceSamplesSchema = liveSamplesSchema
  .pick({ refreshRateHz: true, frameTimesMs: true, marks: true })
  .extend({
    pass: z.literal('trace'),
    /** Absent when the browser lost part of the trace. */
    trace: traceSummarySchema.optional(),
  });
export type TraceSamples = z.infer<typeof traceSamplesSchema>;
