import * as z from 'zod';
import { feedSettingsSchema } from '../../../server/feed-settings.js';
import { nativeSchema } from '../../core/scenario/native.js';
import { deviceSchema } from './device.js';

const text = z.string().min(1);

const appKeys = {
  dir: text.optional().describe('A folder of built files. It is served on the origin of the feed.'),
  url: z
    .string()
    .regex(/^https?:\/\/[^/]/, 'must begin with http:// or https://.')
    .optional()
    .describe('Where the app is running. With "start", {port} stands for a free port.'),
  start: text.optional().describe('A command that serves the app on the port in PORT, or on {port}.'),
  build: text.optional().describe('A command that makes a production build.'),
  cwd: text.optional().describe('Where commands run. Default: the folder of this file.'),
  inputs: z
    .array(text)
    .optional()
    .describe('All the files and folders that the build reads, so that it can be cached.'),
  inputEnv: z.array(text).optional().describe('The variables that the build reads. A name may end in *. Default: all.'),
  buildTimeoutSeconds: z.number().positive().max(86_400).optional().describe('Default: 900.'),
  basePath: z.string().startsWith('/').optional().describe('The path under which "dir" is served.'),
  path: z.string().startsWith('/').optional().describe('The page to open, where that is not the first. Web only.'),
  query: z
    .record(z.string(), z.coerce.string<string | number | boolean>())
    .optional()
    .describe('Added to the launch URL.'),
  native: nativeSchema.optional(),
  device: deviceSchema.optional(),
};

export const polledSchema = z.boolean().describe('The app polls the REST routes, so no tick is expected on a socket.');

// Without its defaults, so that a variant changes only what it names.
const { ticksPerSecond, coins, flushHz } = feedSettingsSchema.shape;
const feedChanges = z
  .strictObject({
    ticksPerSecond: ticksPerSecond.unwrap(),
    coins: coins.unwrap(),
    flushHz: flushHz.unwrap(),
    polled: polledSchema,
  })
  .partial();

export const NO_APP = 'give one of "dir", "url" or "start". An app with no web build needs "native" or "device".';

export function namesApp({ dir, url, start, native, device }: Variant): boolean {
  return (dir ?? url ?? start ?? native ?? device) !== undefined;
}

const variantSchema = z.strictObject({ ...appKeys, description: z.string().optional(), feed: feedChanges.optional() });

export const appChangesSchema = z
  .strictObject({
    ...appKeys,
    variants: z
      .record(z.string(), variantSchema)
      .optional()
      .describe('Named alternatives: each replaces keys of the app or its feed.'),
  })
  .refine(({ dir, url, start }) => (url ?? start) === undefined || dir === undefined, NO_APP);

export const appSchema = appChangesSchema.refine(namesApp, NO_APP);

export type App = z.output<typeof appSchema>;
export type Variant = z.output<typeof variantSchema>;
