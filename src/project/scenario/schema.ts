import * as z from 'zod';
import { feedSettingsSchema } from '../../../server/feed-settings.js';
import type { Shape } from '../../../server/feed.js';
import { METRICS } from '../../analyse/metrics/all.js';
import { suggest } from '../../core/input/suggest.js';
import { budgetsSchema, parseLimitKey, thresholdsSchema } from '../../core/run/thresholds.js';
import { storageSchema } from '../../core/scenario/native.js';
import { locatorSchema, stepsSchema } from '../../core/scenario/steps.js';
import { ENGINES } from '../../core/targets.js';
import { appChangesSchema, appSchema, polledSchema } from './app.js';

const name = z.string().trim().min(1).max(200);

const feedSchema = feedSettingsSchema.extend({
  polled: polledSchema.optional(),
  route: z
    .string()
    .min(1)
    .optional()
    .describe("The app's own socket URL, with * for any text. It is sent to the feed."),
  shape: z
    .custom<Shape>((value) => typeof value === 'function', 'must be a function, so it needs a .ts or .js file.')
    .optional(),
});

const engineSchema = z.enum(ENGINES).describe('The engine that times the native-js target. Default: v8.');

const cookieSchema = z.strictObject({
  name: z.string().min(1),
  value: z.string(),
  domain: z.string().optional().describe("Default: the app's."),
  path: z.string().optional(),
});

export const USUAL_VIEWPORT = { width: 390, height: 844 };
const pixels = z.int().min(100).max(8000);
export const viewportSchema = z.strictObject({ width: pixels, height: pixels });

const BY_STEP = ['response-time', 'content-time'];

function knownMetrics(byMetric: object, context: z.RefinementCtx): void {
  const known = METRICS.map(({ id }) => id);
  for (const key of Object.keys(byMetric)) {
    const { id, step } = parseLimitKey(key);
    const message = !known.includes(id)
      ? `there is no metric "${id}".${suggest(id, known)}`
      : step !== undefined && !BY_STEP.includes(id) && `only ${BY_STEP.join(' and ')} can name a step.`;
    if (message) context.addIssue({ code: 'custom', path: [key], message, params: { unknownKey: true } });
  }
}

export const scenarioSchema = z.strictObject({
  $schema: z.string().optional(),
  name,
  description: z.string().optional(),
  formerNames: z.array(name).optional().describe('Earlier names, so that the scenario keeps its history.'),
  app: appChangesSchema
    .optional()
    .describe("Required, unless a config file gives it. One that names no app changes the config's."),
  feed: feedSchema.optional().describe('When given, an iteration in which no tick arrives is invalid.'),
  tape: z
    .strictObject({ file: z.string().min(1), speed: z.number().min(1).max(1000).default(1) })
    .optional()
    .describe('Recorded traffic to replay in place of the feed.'),
  setup: stepsSchema
    .default([])
    .describe('Steps before "ready", such as signing in. They count towards the load only.'),
  ready: locatorSchema.optional().describe('The element that shows that the app has started.'),
  warmUpSeconds: z.number().min(0).max(600).default(0.5),
  includeStartup: z.boolean().default(false).describe('Count and time the replay from the start of loading.'),
  steps: stepsSchema.min(1),
  expectStill: z
    .boolean()
    .default(false)
    .describe('The steps may draw nothing, as when hidden prices must cost nothing.'),
  timeoutSeconds: z
    .number()
    .min(1)
    .max(600)
    .default(15)
    .describe('How long to wait for an element, or for a busy page.'),
  viewport: viewportSchema.optional().describe("Default: a recording's, or else 390 by 844."),
  colorScheme: z.enum(['light', 'dark']).default('light'),
  cookies: z.array(cookieSchema).default([]),
  initScripts: z.array(z.string()).optional().describe('JavaScript that runs in each page before its own. Web only.'),
  storage: storageSchema.optional(),
  storageState: z
    .string()
    .min(1)
    .optional()
    .describe("A file of cookies and storage in Playwright's format, to begin from."),
  headers: z.record(z.string(), z.string()).default({}),
  engine: engineSchema.optional(),
  cpuThrottle: z.number().min(1).max(20).default(1).describe('Slows the live pass by this factor.'),
  budgets: budgetsSchema.superRefine(knownMetrics).default({}),
  thresholds: thresholdsSchema.superRefine(knownMetrics).default({}),
});

export const configSchema = z.strictObject({
  $schema: z.string().optional(),
  app: appSchema.optional().describe('The app of every scenario that names none.'),
  scenarios: z
    .array(z.union([z.string().min(1), scenarioSchema]))
    .default([])
    .describe('Scenario files, folders of them, or the scenarios themselves.'),
  engine: engineSchema.optional(),
  experimentSeconds: z
    .number()
    .min(0)
    .max(86_400)
    .optional()
    .describe('How long a failed gate may search for its cause. Default: as long as it took, and at least 60.'),
  thresholds: thresholdsSchema
    .superRefine(knownMetrics)
    .refine(
      (limits) => Object.keys(limits).every((key) => parseLimitKey(key).step === undefined),
      'a limit that names a step belongs in that step’s scenario.',
    )
    .default({}),
});

export type ScenarioInput = z.input<typeof scenarioSchema>;
export type ConfigInput = z.input<typeof configSchema>;
export type ParsedScenario = z.output<typeof scenarioSchema>;
export type Config = z.output<typeof configSchema> & { file: string };

/** A scenario ready to measure: it has an app, and its paths are absolute. */
export interface Scenario extends ParsedScenario {
  app: NonNullable<ParsedScenario['app']> & {
    cwd: string;
    /** On a commit's checkout: what names its builds. */
    commit?: { key: string; label: string } | undefined;
  };
  viewport: z.output<typeof viewportSchema>;
  experimentSeconds?: number | undefined;
  /** The scenario or config file that defines it. */
  file: string;
}
