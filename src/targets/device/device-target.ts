import type { Watch } from '../../build/built-folder.js';
import type { Pass } from '../../run/run.js';
import type { Scenario } from '../../scenario/schema.js';
import { Scope, withScope } from '../../system/scope.js';
import type { Stage, Target, TargetOptions } from '../target.js';
import type { Handset, Platform } from './handset.js';

/** Runs an app's binary on a phone, an emulator or a simulator, through Detox. */
export class DeviceTarget implements Target {
  readonly passes: readonly Pass[] = ['live'];
  private readonly scope = new Scope();
  private found: Promise<Handset> | undefined;

  constructor(
    private readonly platform: Platform,
    private readonly options: TargetOptions,
  ) {}

  async engine(): Promise<string> {
    return (await this.handset()).description;
  }

  async stage(scenario: Scenario, scope: Scope, watch: Watch): Promise<Stage> {
    const [{ stageApp }, { deviceIteration }] = await Promise.all([
      import('./staged-app.js'),
      import('./device-iteration.js'),
    ]);
    const app = await stageApp(scenario, await this.handset(), this.options, scope, watch);
    return { iterate: (_, options) => withScope((own) => deviceIteration(app, options, this.scope.own(own))) };
  }

  close(): Promise<void> {
    return this.scope.close();
  }

  private handset(): Promise<Handset> {
    return (this.found ??= import('./find-handset.js').then(({ findHandset }) =>
      findHandset(this.platform, this.options.device),
    ));
  }
}
