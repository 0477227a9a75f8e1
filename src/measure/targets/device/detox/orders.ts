import * as z from 'zod';
import type { Platform } from '../../../../core/targets.js';

export const handleSchema = z.object({
  testId: z.string().optional(),
  text: z.string().optional(),
  label: z.string().optional(),
  index: z.int(),
});
/** An element as Detox names it: by test id, whole text or label, and its place among those that share that. */
export type Handle = z.infer<typeof handleSchema>;

export const configuredSchema = z.object({
  name: z.string(),
  apps: z.array(
    z.object({
      type: z.string(),
      binaryPath: z.string(),
      testBinaryPath: z.string().optional(),
      bundleId: z.string().optional(),
      reversePorts: z.array(z.number()).default([]),
    }),
  ),
});
/** What the user's Detox configuration says. */
export type Configured = z.infer<typeof configuredSchema>;

export const startedSchema = z.object({ bundleId: z.string(), serverPort: z.number() });

export interface StartOrder {
  type: 'start';
  platform: Platform;
  deviceId: string;
  binary: string;
  bundleId: string | undefined;
}

export type DetoxOrder =
  | { type: 'configure'; configuration: string | undefined }
  | StartOrder
  | { type: 'launch'; url: string; ports: number[] }
  | { type: 'tap'; handle: Handle }
  | { type: 'type'; handle: Handle; text: string }
  | { type: 'open'; url: string }
  | { type: 'back' };
