import * as z from 'zod';
import { markSchema } from './live-samples.js';
import { placeSchema } from './place.js';

/** Replays run at 60 frames per virtual second, whatever the display. */
export const FRAME_MS = 1000 / 60;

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
});
export type ComponentCount = z.infer<typeof componentCountSchema>;

const functionCountSchema = z.object({ place: placeSchema, calls: z.number(), blocks: z.number() });
export type FunctionCount = z.infer<typeof functionCountSchema>;

export const builtInKindSchema = z.enum(['intl', 'locale', 'json-bytes', 'forced-layout', 'clock-read']);
export type BuiltInKind = z.infer<typeof builtInKindSchema>;

const builtInCountSchema = z.object({
  kind: builtInKindSchema,
  /** Such as `Intl.NumberFormat` or `offsetHeight`. */
  api: z.string(),
  /** The nearest caller in the user's source, or else the direct caller. */
  place: placeSchema,
  amount: z.number(),
});
export type BuiltInCount = z.infer<typeof builtInCountSchema>;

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
    .object({ mutations: z.number(), layouts: z.number(), styleRecalcs: z.number(), scrollEvents: z.number() })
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
});
export type CountSamples = z.infer<typeof countSamplesSchema>;

export const cpuSamplesSchema = z.object({
  pass: z.literal('cpu'),
  /** Main-thread CPU of each replayed frame. */
  frameCpuMs: z.array(z.number()),
  /** How much of each is the replay's own. Format 1 does not have it. */
  ownFrameMs: z.number().optional(),
  /** In virtual time. */
  marks: z.array(markSchema),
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
