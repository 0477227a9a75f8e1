import * as z from 'zod';
import { ENGINES, PLATFORMS } from '../targets.js';

/** Lines of the head. Where lines were only removed, it is the one that follows them. */
const rangeSchema = z.object({ file: z.string(), from: z.number(), to: z.number() });

const culpritSchema = rangeSchema.extend({
  /** The likeliest of its lines. */
  line: z.number(),
  code: z.string().optional(),
  hunk: z.string().optional(),
  /** What it was tested on, such as `estimated-cpu` or `response-time@tap Save`. */
  check: z.string(),
  /** That check has a finding or none, and no size. */
  isFinding: z.boolean(),
  share: z.number(),
  /** How many other hunks had to be undone for the app to build and run. */
  alongWith: z.number(),
});
export type Culprit = z.infer<typeof culpritSchema>;

const trialSchema = z.object({
  /** The hunks that were undone, by their places in the diff. */
  undone: z.array(z.number()),
  /** `broken` when it did not build, or no longer did its job. */
  outcome: z.enum(['passes', 'fails', 'broken']),
  /** For each check, how much of its rise had gone. */
  shares: z.array(z.number()),
  problem: z.string().optional(),
});
export type Trial = z.infer<typeof trialSchema>;

/** The search for the hunks that made a head fail against one base. Of several, the last stands. */
export const experimentSchema = z.object({
  pass: z.literal('experiment'),
  /** The base's run. */
  against: z.string(),
  /** `unfinished` can be gone on with. `inconclusive` cannot, and has a reason. */
  status: z.enum(['confirmed', 'unfinished', 'inconclusive']),
  reason: z.string().optional(),
  builds: z.number(),
  seconds: z.number(),
  /** How many the diff has. */
  hunks: z.number(),
  /** Those that an unfinished search has not cleared, where it has cleared any. */
  suspected: z.array(rangeSchema).optional(),
  culprits: z.array(culpritSchema),
  /** Undoes them, from the root of the repository. */
  patch: z.string().optional(),
  trials: z.array(trialSchema),
  /** What it takes to go on later. */
  setting: z.object({
    /** Of the diff. */
    digest: z.string(),
    /** From the root of the repository. */
    scenarioFile: z.string(),
    isWorkingTree: z.boolean(),
    platform: z.enum(PLATFORMS).optional(),
    engine: z.enum(ENGINES).optional(),
  }),
});
export type Experiment = z.infer<typeof experimentSchema>;
