import * as z from 'zod';

const element = { testId: z.string().optional(), selector: z.string().optional() };

const stepSchema = z.union([
  z.strictObject({ tap: z.strictObject(element) }),
  z.strictObject({ type: z.strictObject({ ...element, text: z.string() }) }),
  z.strictObject({ expect: z.strictObject({ ...element, absent: z.boolean().default(false) }) }),
  z.strictObject({ wait: z.strictObject({ seconds: z.number() }) }),
]);

/** The part of a scenario that this script can play. It is strict, so that no other key is silently ignored. */
export const scenarioSchema = z.strictObject({
  name: z.string(),
  app: z.union([z.strictObject({ dir: z.literal('dist') }), z.strictObject({ start: z.literal('node server.mjs') })]),
  ready: z.strictObject(element),
  viewport: z.strictObject({ width: z.number(), height: z.number() }),
  steps: z.array(stepSchema),
});

export type Scenario = z.infer<typeof scenarioSchema>;
export type Step = z.infer<typeof stepSchema>;

export function selectorOf({ testId, selector }: Scenario['ready']): string {
  return selector ?? `[data-testid="${testId}"]`;
}
