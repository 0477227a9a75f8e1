import { dirname } from 'node:path';
import { sourcesOf } from '../../../analyse/readers/source/sources.js';
import type { Pass, Samples } from '../../../core/run/run.js';
import type { Scope } from '../../../core/system/scope.js';
import type { Engine, Platform } from '../../../core/targets.js';
import type { ReplaySettings } from '../../../probe/native/replay.js';
import type { BuildContext } from '../../../project/build/builds.js';
import type { Scenario } from '../../../project/scenario/schema.js';
import { tapeEpochMs } from '../feed/source.js';
import { REPLAY_EPOCH_MS } from '../replay/frame-hooks.js';
import type { IterationOptions, Measured, Stage, Target, TargetOptions } from '../target.js';
import { AppProcess } from './app-process.js';
import { nativeBundle } from './bundle/native-bundle.js';
import { GuessAgain } from './guesses.js';
import { HermesSide } from './hermes/hermes-side.js';
import { Programs } from './hermes/program.js';
import { findHermes, type HermesVm } from './hermes/vm.js';
import {
  countIteration,
  cpuIteration,
  leadHermes,
  memoryIteration,
  profileIteration,
  withheldIteration,
} from './iterations.js';
import { NativeApp, requireNative } from './native-app.js';
import { visitApp } from './visit-app.js';

/** Runs an app's React Native bundle in Node, on a host with no screen. */
export class NativeJsTarget implements Target {
  readonly passes: readonly Pass[] = ['count', 'cpu'];
  readonly platform: Platform;
  private readonly running = new Set<AppProcess>();
  private readonly programs = new Programs();
  private readonly vms = new Map<string, HermesVm>();
  private readonly asked: Engine | undefined;

  constructor({ platform = 'android', engine }: TargetOptions) {
    this.platform = platform;
    this.asked = engine;
  }

  engine(scenario?: Scenario): Promise<string> {
    const v8 = `V8 ${process.versions.v8.split('.').slice(0, 2).join('.')}`;
    const vm = scenario && this.hermesFor(scenario);
    return Promise.resolve(`${this.platform} bundle on ${vm ? `Hermes ${vm.version}, counted on ${v8}` : v8}`);
  }

  async build(scenario: Scenario, context: BuildContext): Promise<string> {
    requireNative(scenario);
    return (await nativeBundle(scenario, this.platform, context)).folder;
  }

  async stage(scenario: Scenario, _scope: Scope, context: BuildContext): Promise<Stage> {
    const vm = this.hermesFor(scenario);
    const app = await NativeApp.prepare(scenario, this.platform, context);
    const hermes = vm && new HermesSide(vm, this.programs, app);
    return {
      iterate: (pass, options) => this.iterate(app, pass, options, hermes),
      withhold: (plan) => this.withProcess(app, {}, (child) => withheldIteration(child, app, plan)),
      ranLines: (files) => app.ranLines?.(files),
      builtSources: () => new Map(),
      used: () => Promise.resolve(app.used()),
      script: () => app.script(),
      visit: (work) => this.withProcess(app, { counting: true }, async (child) => work(await visitApp(child, app))),
      folder: app.bundle.folder,
      // Hermes reads the wall clock.
      timesCpuOnly: !hermes,
      sources: () => Promise.resolve(sourcesOf([...app.scripts().values()])),
    };
  }

  async close(): Promise<void> {
    await Promise.all([...this.running].map((child) => child.close()));
  }

  /** Both sides of a gate get the working tree's VM, which is found from the scenario's file. */
  private hermesFor({ engine, file }: Scenario): HermesVm | undefined {
    if ((this.asked ?? engine) !== 'hermes') return undefined;
    const vm = this.vms.get(file) ?? findHermes(dirname(file));
    this.vms.set(file, vm);
    return vm;
  }

  private async iterate(
    app: NativeApp,
    pass: Samples['pass'],
    options: IterationOptions,
    hermes?: HermesSide,
  ): Promise<Measured> {
    if (pass === 'count')
      return this.withProcess(app, { counting: true, recording: Boolean(hermes) }, (child) =>
        countIteration(child, app, options, hermes),
      );
    if (pass === 'memory') return this.withProcess(app, { weighing: true }, (child) => memoryIteration(child, app));
    if (pass === 'profile')
      return this.withProcess(app, { interpreted: Boolean(hermes) }, (child) => profileIteration(child, app, options));
    if (!hermes) return this.withProcess(app, {}, (child) => cpuIteration(child, app, options));
    if (!hermes.hasFollowed)
      await this.withProcess(app, { recording: true }, (child) => leadHermes(child, app, hermes));
    return hermes.time(options);
  }

  /** The work begins again, in a new process, for each module that turns out to be missing. */
  async withProcess<T>(
    app: NativeApp,
    how: Partial<ReplaySettings>,
    work: (child: AppProcess) => Promise<T>,
  ): Promise<T> {
    const { feed, timeoutSeconds } = app.scenario;
    const epochMs = tapeEpochMs(app.scenario) ?? REPLAY_EPOCH_MS;
    const settings = {
      ...app.host,
      guessed: app.guesses.names,
      epochMs,
      seed: feed?.seed ?? 1,
      counting: false,
      ...how,
    };
    const child = new AppProcess(settings, timeoutSeconds);
    this.running.add(child);
    try {
      await child.open();
      return await work(child);
    } catch (error) {
      if (!(error instanceof GuessAgain)) throw error;
    } finally {
      this.running.delete(child);
      await child.close();
    }
    return this.withProcess(app, how, work);
  }
}
