import { resolve } from 'node:path';
import * as z from 'zod';

const text = z.string().min(1);

const buildSchema = z.strictObject({
  configuration: text.optional().describe('A configuration of Detox. Needed when it has several.'),
  bundleId: text.optional().describe("The application id. Default: the one in Detox's configuration."),
  binary: text.optional().describe("The .apk or .app. Default: the one in Detox's configuration."),
  testBinary: text.optional().describe("Android's test APK. Default: the one in Detox's configuration."),
});

export const deviceSchema = z
  .strictObject({
    link: z
      .string()
      .regex(/^[a-z][a-z\d+.-]*:\/\//i, 'must be a deep link, such as myapp://.')
      .describe('A deep link that opens the app. Settings are added to its query.'),
    project: text.optional().describe("The folder that has Detox and its configuration. Default: the app's cwd."),
    android: buildSchema.optional(),
    ios: buildSchema.optional(),
  })
  .describe('How the android and ios targets launch the app.');

export type DeviceSettings = z.output<typeof deviceSchema>;
export type DeviceBuild = z.output<typeof buildSchema>;

/** Makes the paths absolute, taking them from `folder`. */
export function anchorDevice(device: DeviceSettings, folder: string): DeviceSettings {
  const anchor = (path: string | undefined): string | undefined => path && resolve(folder, path);
  const anchorBuild = (build: DeviceBuild | undefined): DeviceBuild | undefined =>
    build && { ...build, binary: anchor(build.binary), testBinary: anchor(build.testBinary) };
  return {
    ...device,
    project: anchor(device.project),
    android: anchorBuild(device.android),
    ios: anchorBuild(device.ios),
  };
}
