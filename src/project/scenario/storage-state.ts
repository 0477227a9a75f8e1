import * as z from 'zod';
import { readJson } from '../../core/input/document.js';
import { validate } from '../../core/input/validate.js';
import { MEGABYTE } from '../../core/limits.js';
import { registerField } from '../../core/secrets/register.js';

const keyPaths = { keyPath: z.string().optional(), keyPathArray: z.array(z.string()).optional() };
const value = z.unknown().optional();

const databaseSchema = z.object({
  name: z.string(),
  version: z.int().min(1),
  stores: z.array(
    z.object({
      name: z.string(),
      autoIncrement: z.boolean().default(false),
      ...keyPaths,
      records: z.array(z.object({ key: value, keyEncoded: value, value, valueEncoded: value })).default([]),
      indexes: z
        .array(
          z.object({
            name: z.string(),
            ...keyPaths,
            multiEntry: z.boolean().optional(),
            unique: z.boolean().optional(),
          }),
        )
        .default([]),
    }),
  ),
});

const originStateSchema = z.object({
  origin: z.url({ protocol: /^https?$/ }),
  localStorage: z.array(z.object({ name: z.string(), value: z.string() })).default([]),
  indexedDB: z.array(databaseSchema).default([]),
});

/** https://playwright.dev/docs/api/class-browsercontext#browser-context-storage-state */
export const storageStateSchema = z
  .object({
    cookies: z.array(
      z.object({
        name: z.string(),
        value: z.string(),
        domain: z.string(),
        path: z.string().default('/'),
        httpOnly: z.boolean().optional(),
        secure: z.boolean().optional(),
        sameSite: z.enum(['Strict', 'Lax', 'None']).optional(),
      }),
    ),
    origins: z.array(originStateSchema),
  })
  .partial()
  .refine(
    ({ cookies, origins }) => cookies ?? origins,
    'it has neither "cookies" nor "origins". Save it with Playwright\'s storageState().',
  )
  .transform(({ cookies = [], origins = [] }) => ({ cookies, origins }));

export type StorageState = z.output<typeof storageStateSchema>;

export function readStorageState(file: string): StorageState {
  return withSecretsMasked(validate(storageStateSchema, readJson(file, 200 * MEGABYTE)));
}

export function withSecretsMasked(state: StorageState): StorageState {
  for (const { name, value: text } of [...state.cookies, ...state.origins.flatMap(({ localStorage }) => localStorage)])
    registerField(name, text);
  for (const { indexedDB } of state.origins) registerField('', JSON.stringify(indexedDB).slice(0, MEGABYTE));
  return state;
}
