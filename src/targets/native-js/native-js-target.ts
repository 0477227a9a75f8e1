import type { Watch } from '../../build/built-folder.js';
import type { Pass, Samples } from '../../run/run.js';
import type { Scenario } from '../../scenario/schema.js';
import { sourcesOf } from '../../source/sources.js';
import type { Scope } from '../../system/scope.js';
import type { Platform } from '../platform.js';
import { tapeEpochMs } from '../feed/source.js';
import { REPLAY_EPOCH_MS } from '../replay/frame-hooks.js';
import type { IterationOptions, Measured, Stage, Target, TargetOptions } from '../target.js';
import { AppProcess } from './app-process.js';
import { GuessAgain } from './guesses.js';
import { countIteration, cpuIteration, memoryIteration, profileIteration } from './iterations.js';
import { NativeApp } from './native-app.js';

/** Runs an app's React Native bundle in Node, on a host with no screen. */
export class NativeJsTarget implements Target {
  readonly passes: readonly Pass[] = ['count', 'cpu'];
  readonly platform: Platform;
  private readonly running = new Set<AppProcess>();

  constructor({ platform = 'android' }: TargetOptions) {
    this.platform = platform;
  }

  engine(): Promise<string> {
    return Promise.resolve(`${this.platform} bundle on V8 ${process.versions.v8.split('.').slice(0, 2).join('.')}`);
  }

  async stage(scenario: Scenario, _scope: Scope, watch: Watch): Promise<Stage> {
    const app = await NativeApp.prepare(scenario, this.platform, watch);
    return {
      iterate: (pass, options) => this.iterate(app, pass, options),
      sources: () => Promise.resolve(sourcesOf([...app.scripts().values()])),
    };
  }

  async close(): Promise<void> {
    await Promise.all([...this.running].map((child) => child.close()));
  }

  private iterate(app: NativeApp, pass: Samples['pass'], options: IterationOptions): Promise<Measured> {
    return this.withProcess(app, pass, (child) => {
      if (pass === 'count') return countIteration(child, app, options);
      if (pass === 'memory') return memoryIteration(child, app);
      return (pass === 'cpu' ? cpuIteration : profileIteration)(child, app, options);
    });
  }

  /** The work begins again, in a new process, for each module that turns out to be missing. */
  async withProcess<T>(
    app: NativeApp,
    pass: Samples['pass'],
    work: (child: AppProcess) => Promise<T>,
    epochMs = tapeEpochMs(app.scenario) ?? REPLAY_EPOCH_MS,
  ): Promise<T> {
    const { feed, timeoutSeconds } = app.scenario;
    const settings = {
      ...app.host,
      guessed: app.guesses.names,
      epochMs,
      seed: feed?.seed ?? 1,
      counting: pass === 'count',
      weighing: pass === 'memory',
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
    return this.withProcess(app, pass, work, epochMs);
  }
}
