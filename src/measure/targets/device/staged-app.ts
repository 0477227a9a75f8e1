import { existsSync } from 'node:fs';
import { UsageError } from '../../../core/errors.js';
import { withScope, type Scope } from '../../../core/system/scope.js';
import type { Platform } from '../../../core/targets.js';
import type { Scenario } from '../../../project/scenario/schema.js';
import { FeedServer } from '../feed/feed-server.js';
import { refuseWebOnly } from '../steps/web-only.js';
import { chooseBuild, type Build } from './binaries.js';
import { DetoxProcess } from './detox/detox-process.js';
import type { Device } from './device.js';

/** A scenario's app, ready to install, with its feed server. */
export interface StagedApp extends Build {
  scenario: Scenario;
  device: Device;
  server: FeedServer;
  link: string;
  project: string;
  /** The name of Detox's configuration. */
  configuration: string;
}

export async function stageApp(
  scenario: Scenario,
  device: Device,
  configuration: string | undefined,
  scope: Scope,
): Promise<StagedApp> {
  const { platform } = device;
  const { device: settings, cwd } = scenario.app;
  if (!settings) {
    throw new UsageError(
      `"${scenario.name}" has no build for ${platform} on this side. Add app.device to ${scenario.file}. ` +
        'A dir: or url: side, or a variant with a build of its own, is measured on a device as binary:PATH.',
    );
  }
  requirePossibleSteps(scenario, platform);
  const project = settings.project ?? cwd;
  if (!existsSync(project)) throw new UsageError(`The folder ${project} does not exist. Correct app.device.project.`);
  const own = settings[platform] ?? {};
  const configured = await withScope((brief) =>
    brief.own(new DetoxProcess(project)).configure(configuration ?? own.configuration),
  );
  const build = chooseBuild(platform, configured, own, project);
  const server = scope.own(await FeedServer.start(scenario));
  return { ...build, scenario, device, server, link: settings.link, project, configuration: configured.name };
}

function requirePossibleSteps(scenario: Scenario, platform: Platform): void {
  const { name, setup, steps } = scenario;
  refuseWebOnly(scenario, 'a device');
  if (platform === 'ios' && [...setup, ...steps].some(({ navigate }) => navigate?.back))
    throw new UsageError(`"${name}" navigates back, and iOS has no button for that. Tap the app's own instead.`);
}
