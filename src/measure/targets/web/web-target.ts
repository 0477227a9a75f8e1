import { MeasureError, messageOf } from '../../../core/errors.js';
import { PASSES, type Samples } from '../../../core/run/run.js';
import { withScope, type Scope } from '../../../core/system/scope.js';
import type { BuildContext } from '../../../project/build/builds.js';
import { builtFolder } from '../../../project/build/built-folder.js';
import type { Scenario } from '../../../project/scenario/schema.js';
import type { IterationOptions, Measured, Stage, Target, TargetOptions } from '../target.js';
import { Browsers, type Mode } from './browser/browsers.js';
import { measureRefreshRateHz } from './live/calibration.js';
import { liveIteration, tracedIteration } from './live/live-iteration.js';
import { withSourceLines } from './page-threw.js';
import { countIteration } from './replay/count-iteration.js';
import { memoryIteration } from './replay/memory-iteration.js';
import { ownFrameMs } from './replay/own-share.js';
import { cpuIteration, profileIteration } from './replay/timed-iterations.js';
import { visitPage } from './replay/visit-page.js';
import { withheldIteration } from './replay/withheld-iteration.js';
import { serveApp, usedOf, type ServedApp } from './served-app.js';
import { signInOnce } from './state/sign-in.js';
import { Tab } from './tab.js';

const MODES: Record<Samples['pass'], Mode> = {
  live: 'live',
  trace: 'live',
  count: 'count',
  cpu: 'timed-replay',
  profile: 'timed-replay',
  memory: 'count',
};

/** Runs apps in Chrome, through Puppeteer. */
export class WebTarget implements Target {
  readonly passes = PASSES;
  readonly traces = true;
  private readonly browsers: Browsers;
  private refreshRateHz: number | undefined;

  constructor(options: TargetOptions) {
    this.browsers = new Browsers(options);
  }

  async engine(): Promise<string> {
    return (await (await this.browsers.get('count')).version()).replace('/', ' ');
  }

  async build({ app }: Scenario, context: BuildContext): Promise<string | undefined> {
    return app.dir === undefined ? undefined : builtFolder(app, app.dir, context);
  }

  async stage(scenario: Scenario, scope: Scope, context: BuildContext): Promise<Stage> {
    const served = await serveApp(scenario, scope, context);
    const app = await signInOnce(served, (work) => this.inTab(MODES.count, undefined, served, work));
    return {
      iterate: (pass, options) =>
        this.inTab(MODES[pass], options.lane, app, (tab, own) =>
          withSourceLines(app.scripts, () => this.iterate(tab, app, pass, options, own)),
        ),
      withhold: (plan) => this.inTab(MODES.count, undefined, app, (tab) => withheldIteration(tab, app, plan)),
      sources: () => app.scripts.sources(),
      ranLines: (files) => app.ranLines?.(files),
      builtSources: () => (app.dir === undefined ? undefined : app.scripts.ownSourcesIn(app.dir)),
      used: () => usedOf(app),
      script: (name) => app.scripts.inFolder(app.dir ?? '', name),
      visit: (work) => this.inTab('exploring', undefined, app, async (tab) => work(await visitPage(tab, app))),
      folder: app.dir ?? scenario.app.cwd,
      timesCpuOnly: true,
      // A shared core changes its speed many times a second, and the noise grows with the length of a turn.
      framesPerTurn: 1,
      ownFrameMs: (turn, lane) =>
        this.inTab(MODES.cpu, lane, app, (tab) => ownFrameMs(tab, app, turn, () => tab.guard(this.browsers.pin(lane)))),
    };
  }

  close(): Promise<void> {
    return this.browsers.close();
  }

  private inTab<T>(
    mode: Mode,
    lane: number | undefined,
    { scenario }: ServedApp,
    work: (tab: Tab, scope: Scope) => Promise<T>,
  ): Promise<T> {
    const opened = async (scope: Scope): Promise<T> =>
      work(scope.own(await Tab.open(await this.browsers.get(mode, lane), scenario)), scope);
    return withScope(opened).catch((error: unknown) => {
      if (!(error instanceof Error) || !/^(Protocol|TargetClose|ConnectionClosed)Error$/.test(error.name)) throw error;
      throw new MeasureError(
        `The browser crashed or refused a command, so nothing was measured (${messageOf(error)}). Try again, or try another with --browser.`,
      );
    });
  }

  private async iterate(
    tab: Tab,
    app: ServedApp,
    pass: Samples['pass'],
    options: IterationOptions,
    scope: Scope,
  ): Promise<Measured> {
    if (pass === 'live' || pass === 'trace') {
      this.refreshRateHz ??= await measureRefreshRateHz(tab);
      return (pass === 'live' ? liveIteration : tracedIteration)(tab, app, this.refreshRateHz, options, scope);
    }
    if (pass === 'cpu') return cpuIteration(tab, app, options, () => tab.guard(this.browsers.pin(options.lane)));
    if (pass === 'profile') return profileIteration(tab, app, options);
    if (pass === 'memory') return memoryIteration(tab, app);
    const { samples, caveats } = await countIteration(tab, app, options);
    return { samples, caveats: [...caveats, ...(await this.browsers.countCaveats())] };
  }
}
