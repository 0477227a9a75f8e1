import { resolve } from 'node:path';
import * as z from 'zod';

const text = z.string().min(1);
const server = z.string().regex(/^(http|ws)s?:\/\/[^/]/, 'must begin with http://, https://, ws:// or wss://.');
const answers = z.record(z.string(), z.json());

const standInSchema = z.union([
  text.describe('A CommonJS file whose exports are the module. It runs inside the app and can require nothing.'),
  z.strictObject({
    constants: answers.optional(),
    returns: answers.optional().describe('What each synchronous method returns.'),
    resolves: answers.optional().describe('What the promise of each asynchronous method resolves with.'),
  }),
]);

export const nativeSchema = z
  .strictObject({
    project: text.optional().describe('The Expo or React Native project. Default: app.cwd.'),
    entry: text.optional().describe('The entry file, from the project. Default: the one that the project names.'),
    build: z
      .union([text, z.literal(false)])
      .optional()
      .describe('A command to run before bundling, or false for none. Default: app.build.'),
    env: z.record(z.string(), z.string()).optional().describe('Variables for the bundler.'),
    bundle: text.optional().describe('A JavaScript bundle to run in place of a build. {platform} is android or ios.'),
    sourceMap: text.optional().describe('Default: the path of the bundle, and .map.'),
    component: text.optional().describe('The name given to AppRegistry. Default: the first.'),
    launchUrl: z.url().optional().describe('What Linking.getInitialURL gives, with app.query added.'),
    redirects: z
      .record(
        z
          .string()
          .regex(/^(\*$|(http|ws)s?:\/\/($|[^/]))/, 'must be "*", or begin with http://, https://, ws:// or wss://.'),
        server,
      )
      .optional()
      .describe(
        "Where requests go whose URLs begin with a key, such as from the app's API to a mock of it. * is any host.",
      ),
    allowHosts: z
      .array(
        z
          .string()
          .regex(/^(\*\.?)?[\w.:[\]-]*$/, 'must be the name of a host, such as api.example.com or *.example.com.')
          .min(1),
      )
      .optional()
      .describe('The hosts beyond this machine that a replay may contact. Default: none.'),
    standIns: z.record(z.string(), standInSchema).optional().describe('Native modules, by name.'),
    viewStandIns: z.record(z.string(), text).optional().describe('CommonJS files that mock native views, by name.'),
  })
  .describe('How the native-js target builds and starts the app.');

export type Native = z.output<typeof nativeSchema>;
export type StandInSetting = z.output<typeof standInSchema>;

export function anchorNative(native: Native, folder: string): Native {
  const { project, bundle, sourceMap, standIns, viewStandIns } = native;
  const anchored = <T extends StandInSetting>(byName: Record<string, T>): Record<string, T | string> =>
    Object.fromEntries(
      Object.entries(byName).map(([name, each]) => [name, typeof each === 'string' ? resolve(folder, each) : each]),
    );
  return {
    ...native,
    ...(project && { project: resolve(folder, project) }),
    ...(bundle && { bundle: resolve(folder, bundle) }),
    ...(sourceMap && { sourceMap: resolve(folder, sourceMap) }),
    ...(standIns && { standIns: anchored(standIns) }),
    ...(viewStandIns && { viewStandIns: anchored(viewStandIns) }),
  };
}

const asText = z.json().transform((value) => (typeof value === 'string' ? value : JSON.stringify(value)));
const texts = z.record(z.string(), asText);
const mmkvValue = z.json().transform((value) => (typeof value === 'object' ? JSON.stringify(value) : value));

export const storageSchema = z
  .strictObject({
    localStorage: texts.optional().describe('On the web: values by key. One that is not a string is stored as JSON.'),
    asyncStorage: texts.optional().describe('The same, on the native-js target.'),
    secureStore: texts.optional().describe("The same, for Expo's SecureStore."),
    mmkv: z
      .record(z.string(), z.record(z.string(), mmkvValue))
      .optional()
      .describe('By the id of the instance, which is "mmkv.default" unless the app names one, then by key.'),
  })
  .describe('What the app finds in storage when it starts.');

export type Storage = z.output<typeof storageSchema>;
