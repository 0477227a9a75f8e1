import * as z from 'zod';

const asText = z.json().transform((value) => (typeof value === 'string' ? value : JSON.stringify(value)));
const texts = z.record(z.string(), asText);
const mmkvValue = z.json().transform((value) => (typeof value === 'object' ? JSON.stringify(value) : value));

export const storageSchema = z
  .strictObject({
    asyncStorage: texts.optional().describe('Values by key. One that is no string is stored as JSON.'),
    secureStore: texts.optional().describe("The same, for Expo's SecureStore."),
    mmkv: z
      .record(z.string(), z.record(z.string(), mmkvValue))
      .optional()
      .describe('By the id of the instance, which is "mmkv.default" unless the app names one, then by key.'),
  })
  .describe('What the app finds in storage when it starts, on the native-js target.');

export type Storage = z.output<typeof storageSchema>;
