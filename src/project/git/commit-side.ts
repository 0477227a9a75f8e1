import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { attempt } from '../../../server/attempt.js';
import { MeasureError, UsageError } from '../../core/errors.js';
import { cacheFolder, evictOld } from '../../core/system/cache.js';
import { commitProvenance, tryGit } from '../../core/system/git.js';
import type { Watch } from '../../core/system/watch.js';
import { isBrowser } from '../../core/targets.js';
import type { BuildContext } from '../build/builds.js';
import { compareSteps, type EarlierSteps } from '../scenario/own-steps.js';
import { resolveSecrets } from '../scenario/scenario-secrets.js';
import type { Scenario } from '../scenario/schema.js';
import { subjectOf, type Subject } from '../subject.js';
import { Checkout } from './checkout.js';
import { buildKey, builtCheckoutAt, outputAt } from './commit-builds.js';
import type { Commit } from './commit.js';
import { findEarlierScenario } from './earlier-scenario.js';
import { isInside, nameIn, reRoot } from './re-root.js';

type App = Scenario['app'];

/** A commit as one side of a comparison. It runs the working tree's scenarios, so that both sides do the same work. */
export class CommitSide {
  private checkout: Promise<Checkout> | undefined;

  constructor(
    readonly commit: Commit,
    private readonly target: string,
    private readonly watch: Watch,
  ) {}

  /** Throws unless a commit can say what this scenario's app was. */
  check({ name, app }: Scenario): void {
    if (!isBrowser(this.target)) return;
    const { root, label } = this.commit;
    if (app.dir === undefined && app.start === undefined) {
      throw new UsageError(
        `The app of "${name}" is a URL, so it cannot be built from ${label}. Give app.start a command, or name a running copy as url:URL.`,
      );
    }
    if (app.dir === undefined || app.build !== undefined || this.holds(app.dir)) return;
    if (isInside(root, app.dir) && tryGit(root, '--literal-pathspecs', 'ls-files', '--', app.dir)) return;
    throw new UsageError(
      `${app.dir} is not committed and "${name}" has no build command, so ${label} has no app to measure. Give app.build a command, or name a built copy as dir:PATH.`,
    );
  }

  lacksApp({ app }: Scenario): boolean {
    if (isBrowser(this.target) && app.dir !== undefined && app.build === undefined) return !this.holds(app.dir);
    const manifest = join(app.cwd, 'package.json');
    if (!isInside(this.commit.root, app.cwd)) return false;
    // A new folder of scenarios is the default `cwd`, and the app that they build may be older.
    if (!this.holds(app.cwd)) return app.dir === undefined || !this.holds(dirname(app.dir));
    return existsSync(manifest) && !this.holds(manifest) && !this.holdsSourceOf(app);
  }

  /** Undefined when it has no other version of the scenario. */
  async versionOf(scenario: Scenario, cwd: string): Promise<EarlierSteps | 'lacking' | undefined> {
    if (this.lacksApp(scenario)) return 'lacking';
    const earlier = await findEarlierScenario(scenario, cwd, this.commit, () => this.open());
    if (typeof earlier !== 'object') return earlier;
    // One that names a variable which is no longer set cannot be used.
    const { setup, ready, steps } = earlier;
    const resolved = attempt(() => resolveSecrets({ ...scenario, setup, ready, steps }));
    return resolved && compareSteps(resolved, scenario);
  }

  /** Builds the commit's app, unless that is cached. From `onBuild` on, it needs nothing more of the working tree. */
  async subject(scenario: Scenario, context: BuildContext, onBuild?: () => void): Promise<Subject> {
    if (this.lacksApp(scenario)) throw new MeasureError(`The commit does not have the app. Name a later one.`);
    const app = await this.appFor(scenario.app, context, onBuild);
    return {
      ...subjectOf(scenario),
      scenario: { ...scenario, app },
      label: this.commit.label,
      git: commitProvenance(this.commit.root, this.commit.id),
    };
  }

  async close(): Promise<void> {
    await (await this.checkout?.catch(() => undefined))?.close();
  }

  private async appFor(app: App, context: BuildContext, onBuild?: () => void): Promise<App> {
    const { commit } = this;
    const { dir, cwd, build, native } = app;
    const built = (make: () => Promise<string>): Promise<string> =>
      context.builds.once([commit.id, this.target, cwd, dir, build, native?.project, app.inputEnv], make);
    if (!isBrowser(this.target)) {
      // The other targets build for themselves.
      const key = await built(() => buildKey(commit, app, context.signal));
      const checkout = await this.open();
      await checkout.prepare(native?.project ?? cwd);
      if (native?.build ?? build) await checkout.prepare(cwd);
      onBuild?.();
      return { ...checkout.moved(app), commit: { key, label: commit.label } };
    }
    if (dir === undefined) {
      const folder = await built(() => builtCheckoutAt(commit, app, context));
      return { ...reRoot(app, commit.root, folder), build: undefined, commit: { key: folder, label: commit.label } };
    }
    const output = await built(() => outputAt(commit, { ...app, dir }, () => this.open(), context, onBuild));
    // Source files are looked for from `cwd` upwards, and those of head also from beside its `dir`.
    const beside = dirname(dir);
    return {
      ...app,
      dir: output,
      build: undefined,
      cwd: isInside(app.cwd, beside) && existsSync(beside) ? beside : app.cwd,
    };
  }

  private open(): Promise<Checkout> {
    const parent = cacheFolder('checkouts');
    // One is left behind only when the watchdog dies with us, as in a power cut.
    evictOld(parent, 0);
    return (this.checkout ??= Checkout.make(this.commit, parent, 'at-', this.watch));
  }

  private holds(path: string): boolean {
    const { root, id } = this.commit;
    return isInside(root, path) && tryGit(root, 'cat-file', '-e', `${id}:${nameIn(root, path)}`) !== undefined;
  }

  /** A `package.json` may be added to an app that was there before, if only to install cv-bench. */
  private holdsSourceOf({ cwd }: App): boolean {
    const names = tryGit(cwd, 'ls-tree', '-r', '--name-only', '-z', this.commit.id) ?? '';
    return /\.([cm]?[jt]sx?|html)\0/.test(names);
  }
}
