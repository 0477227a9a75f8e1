import * as z from 'zod';

/** Best first. */
export const RAN = ['steps', 'load', 'no'] as const;
export type Ran = (typeof RAN)[number];

/** The head's changed lines of code against one base, and when each ran. */
export const coverageSamplesSchema = z.object({
  pass: z.literal('coverage'),
  /** The base's run. */
  against: z.string(),
  lines: z.array(z.object({ file: z.string(), line: z.number(), ran: z.enum(RAN) })),
});
export type CoverageSamples = z.infer<typeof coverageSamplesSchema>;
