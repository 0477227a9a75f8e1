import { existsSync, readFileSync, statSync } from 'node:fs';
import type { RanScript } from '../../../analyse/changes/ran-script.js';
import type { Used } from '../../../analyse/changes/same-work.js';
import { bytecodeSize } from '../../../analyse/metrics/count/bytecode-size.js';
import { isAskedFor } from '../../../analyse/metrics/judged-by.js';
import { Script } from '../../../analyse/readers/source/script.js';
import { SourcePaths } from '../../../analyse/readers/source/source-paths.js';
import { UsageError } from '../../../core/errors.js';
import type { Caveat } from '../../../core/run/caveat.js';
import type { Native } from '../../../core/scenario/native.js';
import { packageFile } from '../../../core/system/package-files.js';
import type { Platform } from '../../../core/targets.js';
import type { HostSettings } from '../../../probe/native/owner.js';
import type { BuildContext } from '../../../project/build/builds.js';
import type { Scenario } from '../../../project/scenario/schema.js';
import type { Scripts } from '../replay/scripts.js';
import { refuseWebOnly } from '../steps/web-only.js';
import type { Stage } from '../target.js';
import { BUNDLE_URL } from './bundle-url.js';
import { bundleCaveats, versionInBundle } from './bundle/bundle-caveats.js';
import { bytecodeBytes } from './bundle/bytecode.js';
import { featureFlags } from './bundle/feature-flags.js';
import { nativeBundle, type Bundle } from './bundle/native-bundle.js';
import { Guesses } from './guesses.js';
import { hostSettings } from './host-settings.js';
import { installedVersion } from './installed/architecture.js';
import { findInstalled, isAppProject } from './installed/installed.js';
import { workletScriptsOf } from './worklet-scripts.js';

/** A scenario's app, bundled for a platform. What is slow to work out is kept for all its iterations. */
export class NativeApp {
  readonly bundleFile: string;
  readonly component: string | null;
  readonly caveats: Caveat[];
  readonly guesses = new Guesses();
  /** What the first counted replay ran. */
  ran: RanScript[] = [];
  ranLines: Stage['ranLines'];
  private mapped: Script | undefined;
  /** By their text, those that any replay has compiled. */
  private readonly worklets = new Map<string, [url: string, Script] | undefined>();
  private workletScript: ReturnType<typeof workletScriptsOf> | undefined;
  private bytecode: Promise<number | undefined> | undefined;

  private constructor(
    readonly scenario: Scenario,
    readonly host: HostSettings,
    readonly native: Native,
    readonly bundle: Bundle,
    readonly source: string,
    readonly signal: AbortSignal,
  ) {
    this.bundleFile = bundle.file;
    this.component = native.component ?? null;
    this.caveats = bundleCaveats(host.reactNative, existsSync(bundle.sourceMap));
  }

  static async prepare(scenario: Scenario, platform: Platform, context: BuildContext): Promise<NativeApp> {
    const native = requireNative(scenario);
    const settings = hostSettings(scenario, native, platform);
    const bundle = await nativeBundle(scenario, platform, context);
    const { project, expoConfig } = bundle;
    const version = installedVersion(project);
    const source = readFileSync(bundle.file, 'utf8');
    const isGiven = native.bundle !== undefined;
    const reactNative = (isGiven ? versionInBundle(source) : undefined) ?? version;
    const installed = isGiven && !isAppProject(project) ? undefined : findInstalled(project, platform);
    return new NativeApp(
      scenario,
      { ...settings, reactNative, expoConfig, installed, featureFlags: featureFlags(source, reactNative) },
      native,
      bundle,
      source,
      context.signal,
    );
  }

  script(): Script {
    const { sourceMap, project } = this.bundle;
    const readMap = (): string | undefined => (existsSync(sourceMap) ? readFileSync(sourceMap, 'utf8') : undefined);
    return (this.mapped ??= new Script(BUNDLE_URL, this.source, readMap(), new SourcePaths([project])));
  }

  noteWorklet(code: string): void {
    if (!this.worklets.has(code)) this.worklets.set(code, undefined);
  }

  /** The bundle and its worklets. */
  scripts(): Scripts {
    const scripts = new Map([[BUNDLE_URL, this.script()]]);
    for (const [code, known] of this.worklets) {
      this.workletScript ??= workletScriptsOf(this.script(), new SourcePaths([this.bundle.project]));
      const entry = known ?? this.workletScript(code);
      this.worklets.set(code, entry);
      scripts.set(...entry);
    }
    return scripts;
  }

  used(): Used {
    const { host, scenario, native, bundleFile, ran } = this;
    const settings = [host, scenario.feed, native.component, native.launchUrl, native.redirects, native.allowHosts];
    return { settings, files: new Map([['app.bundle', bundleFile]]), loaded: ['app.bundle'], scripts: ran };
  }

  async sizes(): Promise<{ bundleBytes: number; bytecodeBytes: number | undefined }> {
    // Compiling a large bundle takes minutes.
    if (isAskedFor([bytecodeSize], this.scenario)) this.bytecode ??= bytecodeBytes(this.bundle, this.signal);
    return { bundleBytes: statSync(this.bundleFile).size, bytecodeBytes: await this.bytecode };
  }

  /** The deep link for a `navigate` step. */
  linkTo(to: string): string {
    if (URL.canParse(to)) return to;
    const base = this.native.launchUrl?.replace(/\?.*/, '');
    if (base !== undefined) return base.replace(/\/?$/, '/') + to.replace(/^\//, '');
    throw new UsageError(
      `The step that navigates to "${to}" needs the app's link prefix. Set app.native.launchUrl, such as "myapp://".`,
    );
  }
}

/** The native settings of a scenario that this target can run. Checked before a build, which is slow. */
export function requireNative(scenario: Scenario): Native {
  const { name, file, app } = scenario;
  if (!app.native) {
    throw new UsageError(
      file.startsWith(packageFile('scenarios')) && name.startsWith('markets')
        ? `"${name}" is built in, and the published package has only the web build of its app. Run it in a checkout of cv-bench, or measure your own app with app.native.`
        : `The app of "${name}" has no native bundle. Add "native": { "project": "<folder>" } or { "bundle": "<file>" } to it in ${file}. A url: side has none.`,
    );
  }
  refuseWebOnly(scenario, 'a native app', ['doubleTap', 'drag', 'at', 'or']);
  return app.native;
}
