import * as z from 'zod';
import { drawingSchema } from './drawing.js';
import { markSchema } from './live-samples.js';
import { placeSchema } from './place.js';
import { appErrorSchema, screenSchema } from './screen-samples.js';
import { countedSpanSchema, timedSpanSchema } from './timeline.js';

/** Replays run at 60 frames per virtual second, whatever the display. */
export const FRAME_MS = 1000 / 60;

/** A display whose rate is not known is taken for a replay's. */
export const frameBudgetMs = (refreshRateHz: number): number => (refreshRateHz > 0 ? 1000 / refreshRateHz : FRAME_MS);

export const reasonSchema = z.object({
  kind: z.enum(['mount', 'state', 'context', 'equal-context', 'prop', 'equal-prop', 'function-prop', 'parent']),
  /** The prop, hook or context; empty for `mount` and `parent`. */
  name: z.string(),
  renders: z.number(),
});
export type Reason = z.infer<typeof reasonSchema>;

const componentCountSchema = z.object({
  place: placeSchema,
  renders: z.number(),
  /** Renders that changed nothing on screen. */
  wasted: z.number(),
  /** Renders of library components whose nearest rendering ancestor in the user's source is this one. */
  libraryRenders: z.number(),
  /** Its own renders, and all those below it that happened with them. */
  subtreeRenders: z.number(),
  /** Renders in commits that followed a scroll event. */
  scrollRenders: z.number(),
  /** How many are mounted when the steps end. */
  mounted: z.number(),
  reasons: z.array(reasonSchema),
  /** The component of the user's that most often rendered above it, which is where its props come from. */
  renderedBy: placeSchema.optional(),
  /** Of its props that were new and not different, those that the user's own source makes. */
  inlineProps: z.array(z.string()).optional(),
});
export type ComponentCount = z.infer<typeof componentCountSchema>;

export function rendersBecause({ reasons }: ComponentCount, ...kinds: Reason['kind'][]): number {
  return reasons.reduce((total, { kind, renders }) => total + (kinds.includes(kind) ? renders : 0), 0);
}

const functionCountSchema = z.object({ place: placeSchema, calls: z.number(), blocks: z.number() });
export type FunctionCount = z.infer<typeof functionCountSchema>;

export const builtInKindSchema = z.enum([
  'intl',
  'locale',
  'json-bytes',
  'forced-layout',
  'clock-read',
  'locale-options',
  'format',
  'array-items',
  'object-keys',
  'sort-steps',
  'cloned-values',
  'pattern',
  'canvas',
  'canvas-pixels',
  'dom-query',
]);
export type BuiltInKind = z.infer<typeof builtInKindSchema>;

export const countableSchema = z.enum([
  ...builtInKindSchema.options,
  'dom-work',
  'screen',
  'workers',
  'logged-errors',
  'animations',
]);
export type Countable = z.infer<typeof countableSchema>;

const builtInCountSchema = z.object({
  kind: builtInKindSchema,
  /** Such as `Intl.NumberFormat` or `offsetHeight`. */
  api: z.string(),
  /** The nearest caller in the user's source, or else the direct caller. */
  place: placeSchema,
  amount: z.number(),
});
export type BuiltInCount = z.infer<typeof builtInCountSchema>;

/** DOM changes by what they give the browser to do. */
export const domWorkSchema = z.object({
  texts: z.number(),
  /** Changes to `class` and `style`. */
  styles: z.number(),
  elementsAdded: z.number(),
  /** The elements on the page, summed over the frames in which something changed. */
  elementFrames: z.number(),
});
export type DomWork = z.infer<typeof domWorkSchema>;

/** Whether any ran; the steps of those that need the main thread, the frames drawn only for them, and those of a loop that draws nothing. */
export const animationsSchema = z.object({
  running: z.boolean(),
  steps: z.number(),
  frames: z.number(),
  idleFrames: z.number(),
});

const ranBeforeSchema = z.array(placeSchema.pick({ file: true, name: true })).optional();

const threadWorkSchema = z.object({
  functions: z.array(functionCountSchema),
  builtIns: z.array(builtInCountSchema),
  ranBefore: ranBeforeSchema,
});

/** All of a page's dedicated and shared workers together. */
const workerWorkSchema = threadWorkSchema.extend({ count: z.number() });
export type WorkerWork = z.infer<typeof workerWorkSchema>;

export const countSamplesSchema = z.object({
  pass: z.literal('count'),
  frames: z.number(),
  messages: z.number(),
  functions: z.array(functionCountSchema),
  builtIns: z.array(builtInCountSchema),
  /** Absent when the page has no React. */
  react: z.object({ commits: z.number(), components: z.array(componentCountSchema) }).optional(),
  /** Absent on a target without a DOM. */
  dom: z
    .object({
      mutations: z.number(),
      layouts: z.number(),
      styleRecalcs: z.number(),
      scrollEvents: z.number(),
      work: domWorkSchema.optional(),
      animations: animationsSchema.optional(),
    })
    .optional(),
  /** Present on the native-js target. There is no bytecode size without the project's Hermes compiler. */
  native: z
    .object({
      viewsCreated: z.number(),
      viewsUpdated: z.number(),
      bundleBytes: z.number(),
      bytecodeBytes: z.number().optional(),
    })
    .optional(),
  /** Pictures of the screen, as base64 WebP, in virtual time. Only a run's first replay takes them. */
  filmstrip: z.array(z.object({ atMs: z.number(), webp: z.base64() })).optional(),
  /** What a stored replay counted, where that is not everything. */
  counted: z.array(countableSchema).optional(),
  /** Present when Hermes followed the replay. Its work is then priced for Hermes. */
  hermes: z.object({ allocatedBytes: z.number() }).optional(),
  /** The filmstrip of a target with no pixels. */
  drawings: z.array(z.object({ atMs: z.number(), drawing: drawingSchema })).optional(),
  screen: screenSchema.optional(),
  errors: z.array(appErrorSchema).optional(),
  /** Why the steps could not go on. Only the head of a gate gives samples then, and only when it had an error. */
  cutShort: z.string().optional(),
  /** The heap's growth over the steps. It is rough, since compiled code is in it. */
  kept: z.object({ bytes: z.number(), seconds: z.number() }).optional(),
  /** The user's functions that ran before the counting began. Only a run's first replay lists them. */
  ranBefore: ranBeforeSchema,
  /** Absent when there were none. Their work is in none of the other figures. */
  workers: workerWorkSchema.optional(),
  /** The same for a native app's worklets. */
  worklets: threadWorkSchema.optional(),
  /** From the start of loading. */
  timeline: z.array(countedSpanSchema).optional(),
  /** The most of what ran while loading, and of the scripts' bytes by package or file. Only a run's first replay has it. */
  loading: z
    .object({ functions: z.array(functionCountSchema), bytes: z.array(z.tuple([z.string(), z.number()])) })
    .optional(),
});
export type CountSamples = z.infer<typeof countSamplesSchema>;

export const hasCounted = ({ counted }: CountSamples, what: Countable): boolean => counted?.includes(what) ?? true;

/** Leaves out of a replay what any of `others` did not count. */
export function keepCounted(samples: CountSamples, others: CountSamples[]): CountSamples {
  if (others.every(({ counted }) => !counted)) return samples;
  const isShared = (what: Countable): boolean => others.every((other) => hasCounted(other, what));
  return {
    ...samples,
    builtIns: samples.builtIns.filter(({ kind }) => isShared(kind)),
    dom: samples.dom && {
      ...samples.dom,
      work: isShared('dom-work') ? samples.dom.work : undefined,
      animations: isShared('animations') ? samples.dom.animations : undefined,
    },
    screen: isShared('screen') ? samples.screen : undefined,
  };
}

export const cpuSamplesSchema = z.object({
  pass: z.literal('cpu'),
  /** Main-thread CPU of each replayed frame. */
  frameCpuMs: z.array(z.number()),
  /** How much of each is the replay's own. */
  ownFrameMs: z.number().optional(),
  /** The real time that workers spent in their tasks, when there were any. */
  workerMs: z.number().optional(),
  /** The CPU of worklets in each frame, when the app has any. */
  workletFrameMs: z.array(z.number()).optional(),
  /** Present when the times are Hermes's. The evaluation is of the bundle, before the first render. */
  hermes: z.object({ collections: z.number(), evaluationMs: z.number() }).optional(),
  /** In virtual time. */
  marks: z.array(markSchema),
  /** From the start of loading. */
  timeline: z.array(timedSpanSchema).optional(),
});
export type CpuSamples = z.infer<typeof cpuSamplesSchema>;

/** A sampling profile of one replay. It explains a verdict and never decides one. */
export const profileSamplesSchema = z.object({
  pass: z.literal('profile'),
  places: z.array(placeSchema),
  /** Indexes into `places`, outermost first. An empty stack is the engine's own work: style, layout, paint, GC. */
  stacks: z.array(z.object({ path: z.array(z.number()), selfMs: z.number() })),
});
export type ProfileSamples = z.infer<typeof profileSamplesSchema>;

const holderSchema = z.object({
  /** Such as `the Array in history`. */
  what: z.string(),
  bytes: z.number(),
  /** The lines of the user's that use the variable which holds it. */
  lines: z.array(placeSchema.pick({ file: true, line: true })),
});
export type Holder = z.infer<typeof holderSchema>;

const heapGrowthSchema = z.object({
  bytes: z.number(),
  seconds: z.number(),
  /** Largest first. */
  holders: z.array(holderSchema),
});
export type HeapGrowth = z.infer<typeof heapGrowthSchema>;

/** What the app's objects grew by over the steps, from a heap snapshot at each end. Made only when a leak is suspected. */
export const memorySamplesSchema = heapGrowthSchema.extend({
  pass: z.literal('memory'),
  /** Over the same steps once more. Where one could not be done again, the app only waited for the rest of their time. */
  repeat: heapGrowthSchema.extend({ isWhole: z.boolean() }).optional(),
});
export type MemorySamples = z.infer<typeof memorySamplesSchema>;
