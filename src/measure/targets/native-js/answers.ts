// What the app's process answers.
import * as z from 'zod';
import { streamRequestsSchema } from '../feed/virtual-feed.js';
import { workReportSchema } from '../replay/components.js';

const requestSchema = z.object({
  method: z.string(),
  url: z.string(),
  headers: z.array(z.tuple([z.string(), z.coerce.string()])),
  body: z.union([z.object({ text: z.string() }), z.object({ base64: z.string() })]).optional(),
});

const outboxSchema = z.object({
  requests: streamRequestsSchema,
  handshakes: z.array(
    z.tuple([
      z.number(),
      z.object({ protocols: z.array(z.string()), headers: z.record(z.string(), z.coerce.string()) }),
    ]),
  ),
  fetches: z.array(z.tuple([z.number(), requestSchema])),
  errors: z.array(z.object({ message: z.string(), stack: z.string(), fatal: z.boolean() })),
  worklets: z.array(z.string()),
  heard: z
    .object({ tallies: z.array(z.number()), answers: z.string(), locales: z.array(z.tuple([z.string(), z.string()])) })
    .optional(),
});
export type OutboxAnswer = z.infer<typeof outboxSchema>;

export const frameSchema = outboxSchema.extend({
  cpuMs: z.number(),
  workletMs: z.number(),
  spunMs: z.number(),
  tally: z.record(z.string(), z.number()),
});
export type FrameAnswer = z.infer<typeof frameSchema>;
export const launchSchema = frameSchema.extend({ started: z.boolean(), components: z.array(z.string()) });
export const screenSchema = z.object({ testIds: z.array(z.string()), text: z.string() });
export const pointSchema = z.object({ x: z.number(), y: z.number() });
export const standInsSchema = z.object({
  called: z.array(z.string()),
  asked: z.array(z.string()),
  views: z.array(z.string()),
  wouldClose: z.boolean(),
  uses: z.array(
    z.object({
      name: z.string(),
      kind: z.enum(['missed', 'found', 'read', 'called']),
      member: z.string(),
      stack: z.string(),
    }),
  ),
});

const position = { lineNumber: z.number(), columnNumber: z.number() };
const rangeSchema = z.object({ startOffset: z.number(), endOffset: z.number(), count: z.number() });

export const coverageSchema = z.array(
  z.object({
    scriptId: z.string(),
    url: z.string(),
    functions: z.array(z.object({ functionName: z.string(), ranges: z.array(rangeSchema) })),
  }),
);

export const countsSchema = workReportSchema.extend({
  views: z.object({ viewsCreated: z.number(), viewsUpdated: z.number() }),
  workletBuiltIns: workReportSchema.shape.builtIns,
  definitions: z.array(z.object({ name: z.string(), at: z.object({ scriptId: z.string(), ...position }).optional() })),
});

export const profileSchema = z.object({
  nodes: z.array(
    z.object({
      id: z.number(),
      children: z.array(z.number()).optional(),
      callFrame: z.object({ functionName: z.string(), url: z.string(), ...position }),
    }),
  ),
  samples: z.array(z.number()).optional(),
  timeDeltas: z.array(z.number()).optional(),
});
