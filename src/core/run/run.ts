import * as z from 'zod';
import { sha256 } from '../../../server/sha256.js';
import { caveatSchema, type Caveat } from './caveat.js';
import { coverageSamplesSchema } from './change-coverage.js';
import { changesSchema } from './changes.js';
import { experimentSchema } from './experiment.js';
import { liveSamplesSchema, traceSamplesSchema } from './live-samples.js';
import { countSamplesSchema, cpuSamplesSchema, memorySamplesSchema, profileSamplesSchema } from './replay-samples.js';
import { budgetsSchema, thresholdsSchema } from './thresholds.js';

export const PASSES = ['live', 'count', 'cpu'] as const;
export type Pass = (typeof PASSES)[number];

const samplesSchema = z.discriminatedUnion('pass', [
  liveSamplesSchema,
  traceSamplesSchema,
  countSamplesSchema,
  cpuSamplesSchema,
  profileSamplesSchema,
  memorySamplesSchema,
]);
export type Samples = z.infer<typeof samplesSchema>;
export type SamplesOf<P extends Samples['pass']> = Extract<Samples, { pass: P }>;

/** One iteration of another tool, by metric id. It has only what that tool's file held. */
const importedSamplesSchema = z.object({ pass: z.literal('imported'), values: z.record(z.string(), z.number()) });
export type ImportedSamples = z.infer<typeof importedSamplesSchema>;

export const iterationSchema = z.union([
  z.object({
    samples: z.discriminatedUnion('pass', [
      ...samplesSchema.options,
      importedSamplesSchema,
      changesSchema,
      experimentSchema,
      coverageSamplesSchema,
    ]),
    caveats: z.array(caveatSchema),
    /** The name of the gzipped trace, in the `traces` folder beside the database. */
    traceFile: z
      .string()
      .regex(/^\w[\w.-]*$/)
      .optional(),
  }),
  z.object({ pass: z.enum([...PASSES, 'trace', 'profile', 'memory']), invalid: z.string() }),
]);
export type Iteration = z.infer<typeof iterationSchema>;

const provenanceSchema = z.object({
  toolVersion: z.string(),
  git: z
    .object({
      commit: z.string(),
      committedAt: z.string(),
      subject: z.string(),
      branch: z.string().optional(),
      dirty: z.boolean(),
    })
    .optional(),
  /** `host` is a hash of the host name. */
  machine: z.object({ host: z.string(), cpu: z.string(), cores: z.number(), os: z.string() }),
  /** What ran the app: a browser's kind and version. */
  engine: z.string(),
  /** The app was built by an earlier command. */
  cachedBuild: z.boolean().optional(),
});
export type Provenance = z.infer<typeof provenanceSchema>;

const shortcutSchema = z.object({
  reason: z.enum(['same-build', 'same-code', 'already-failed', 'untouched']),
  skipped: z.array(z.enum(PASSES)),
});

export const runHeaderSchema = z.object({
  id: z.string().regex(/^\w[\w-]*$/),
  /** Shared by the runs of one command. */
  batch: z.string(),
  /** Shared by runs whose iterations took turns, so that their timings can be paired. */
  pairing: z.string().optional(),
  role: z.enum(['base', 'head']),
  scenario: z.string(),
  target: z.string(),
  variant: z.string(),
  /** What was measured, as a person would say it: `working tree`, `origin/main`, `variant:flatlist`. */
  label: z.string(),
  /** The command that made it. */
  command: z.string().optional(),
  createdAt: z.iso.datetime(),
  status: z.enum(['running', 'complete', 'interrupted', 'failed']),
  failure: z.string().optional(),
  /** The parts of the scenario that decide what work is done, and their hash. */
  workload: z.record(z.string(), z.json()),
  scenarioHash: z.string(),
  budgets: budgetsSchema,
  thresholds: thresholdsSchema,
  /** The scenario says that its steps may draw nothing. */
  expectStill: z.boolean().optional(),
  /** On a git base: the steps of which it ran its own version. */
  ownSteps: z.array(z.string()).optional(),
  /** On a head that counts as new: the base's version does other work, and the base cannot do this one's. */
  hasOtherSteps: z.boolean().optional(),
  provenance: provenanceSchema,
  /** Its first replay had the very counts of the other side's, which shows as well as a second that they repeat. */
  countsMatched: z.boolean().optional(),
  /** On both sides of a gate that ended early. An `untouched` head has no iterations, and no base. */
  shortcut: shortcutSchema.optional(),
  /** On the head of a gate: what it takes, beside the two runs, to come to the same verdict later. */
  gate: z
    .object({ scenarios: z.int().min(1), isNew: z.boolean().optional(), accepted: z.string().optional() })
    .optional(),
});
export type RunHeader = z.infer<typeof runHeaderSchema>;

export const runSchema = runHeaderSchema.extend({ iterations: z.array(iterationSchema) });

/** One scenario on one build: raw samples and provenance. Everything else is derived. */
export type Run = z.infer<typeof runSchema>;

export function hashWorkload(workload: RunHeader['workload']): string {
  return sha256(JSON.stringify(workload)).slice(0, 12);
}

export function headerOf(run: Run): RunHeader {
  return runHeaderSchema.parse(run);
}

/** What a gate found this run to have in common with its other side. */
export function samenessOf({ shortcut }: RunHeader): 'build' | 'code' | undefined {
  return shortcut?.reason === 'same-build' ? 'build' : shortcut?.reason === 'same-code' ? 'code' : undefined;
}

export function importedSamplesOf({ iterations }: Run): ImportedSamples[] {
  return iterations.flatMap((each) => ('samples' in each && each.samples.pass === 'imported' ? [each.samples] : []));
}

type Relative = Extract<Extract<Iteration, { samples: unknown }>['samples'], { against: string }>;

/** The last that a head has of some kind about one base. */
export function samplesAgainst<P extends Relative['pass']>(
  base: Pick<Run, 'id'>,
  { iterations }: Run,
  pass: P,
): Extract<Relative, { pass: P }> | undefined {
  return iterations
    .map((each) => ('samples' in each ? each.samples : undefined))
    .findLast(
      (samples): samples is Extract<Relative, { pass: P }> =>
        samples?.pass === pass && 'against' in samples && samples.against === base.id,
    );
}

/** The samples of a run's valid iterations in one pass, in the order taken. */
export function samplesOf<P extends Samples['pass']>(run: Run, pass: P): SamplesOf<P>[] {
  return run.iterations
    .map((iteration) => ('samples' in iteration ? iteration.samples : undefined))
    .filter((samples): samples is SamplesOf<P> => samples?.pass === pass);
}

/** The variant of an app as it is configured. */
export const DEFAULT_VARIANT = 'default';

/** What a run's valid iterations had doubts about. */
export function iterationCaveats({ iterations }: Run): Caveat[] {
  return iterations.flatMap((each) => ('caveats' in each ? each.caveats : []));
}
