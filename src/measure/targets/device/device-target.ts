import type { Pass } from '../../../core/run/run.js';
import { Scope, withScope } from '../../../core/system/scope.js';
import type { Watch } from '../../../core/system/watch.js';
import type { Platform } from '../../../core/targets.js';
import type { Scenario } from '../../../project/scenario/schema.js';
import type { Stage, Target, TargetOptions } from '../target.js';
import { findAndroid } from './android/find-android.js';
import { deviceIteration } from './device-iteration.js';
import type { Device } from './device.js';
import { findSimulator } from './ios/find-simulator.js';
import { stageApp } from './staged-app.js';

/** Runs an app's binary on a phone, an emulator or a simulator, through Detox. */
export class DeviceTarget implements Target {
  readonly passes: readonly Pass[] = ['live'];
  private readonly iterations = new Scope();
  private readonly closing = new AbortController();
  private found: Promise<Device> | undefined;

  constructor(
    private readonly platform: Platform,
    private readonly options: TargetOptions,
  ) {}

  async engine(): Promise<string> {
    return (await this.device()).description;
  }

  async stage(scenario: Scenario, scope: Scope, watch: Watch): Promise<Stage> {
    const device = await this.device();
    watch.note(`Using ${device.id}: ${device.description}`);
    const app = await stageApp(scenario, device, this.options.configuration, scope);
    return { iterate: (_, options) => withScope((own) => deviceIteration(app, options, this.iterations.own(own))) };
  }

  close(): Promise<void> {
    this.closing.abort();
    return this.iterations.close();
  }

  private device(): Promise<Device> {
    const find = this.platform === 'android' ? findAndroid : findSimulator;
    return (this.found ??= find(this.options.device, this.closing.signal));
  }
}
