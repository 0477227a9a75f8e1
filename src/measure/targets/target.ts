import type { RanLines } from '../../analyse/changes/coverage.js';
import type { Used } from '../../analyse/changes/same-work.js';
import type { Script } from '../../analyse/readers/source/script.js';
import type { Sources } from '../../analyse/readers/source/sources.js';
import type { Caveat } from '../../core/run/caveat.js';
import type { Pass, Samples } from '../../core/run/run.js';
import type { Scope } from '../../core/system/scope.js';
import type { Engine, Platform } from '../../core/targets.js';
import type { BuildContext } from '../../project/build/builds.js';
import type { Scenario } from '../../project/scenario/schema.js';
import type { Visit } from './replay/visit.js';
import type { Withheld, WithheldOutcome } from './replay/withholding.js';

/** What one iteration yields. */
export interface Measured {
  samples: Samples;
  caveats: Caveat[];
  /** A gzipped Chrome trace. */
  trace?: Uint8Array | undefined;
}

/** The live pass as it runs. Rates are per second. */
export interface Pulse {
  fps: number | null;
  ticks: number;
  flushes: number;
  messages: number;
  commits: number;
}

export interface IterationOptions {
  /** Awaited before each measured frame of a replay, so that two sides can take turns. */
  turn?: () => Promise<void>;
  /** Timed replays that take turns share a lane, and those that run beside them have another. */
  lane?: number;
  /** Called when a traced iteration no longer needs the machine to itself. */
  afterSteps?: (() => void) | undefined;
  /** Called about once a second in the live pass. */
  pulse?: ((pulse: Pulse) => void) | undefined;
  /** Whether to keep what one replay of a run is enough for, such as pictures. Only ever asked of the count pass. */
  detailed?: boolean;
  /** Has a counted replay give its samples after an error of the app, so that a gate can judge the error. */
  survive?: boolean;
}

/** A scenario's app, built and served. */
export interface Stage {
  /** Throws `InvalidIteration` when another try may do better, and `MeasureError` when not. */
  iterate(pass: Samples['pass'], options: IterationOptions): Promise<Measured>;
  /** Replays up to the end of a wait, and leaves some requests unanswered. */
  withhold?(plan: Withheld): Promise<WithheldOutcome>;
  /** The sources of what the counted replays loaded, from their source maps. */
  sources?(): Promise<Sources>;
  /** When the lines of some source files ran in the first counted replay. */
  ranLines?(files: ReadonlySet<string>): RanLines | undefined;
  /** The source files of all the build's scripts, loaded or not. Undefined behind a server. */
  builtSources?(): Map<string, string> | undefined;
  /** What the counted replays have used of the build. Undefined where that cannot be known, as behind a server. */
  used?(): Promise<Used | undefined>;
  /** One of the files that `used` lists, with its source map. */
  script?: (name: string) => Script;
  /** Opens the app for `explore`, which may only read from its servers. */
  visit?<T>(work: (visit: Visit) => Promise<T>): Promise<T>;
  /** Where the app runs from. */
  folder?: string;
  /** Whether its timed replays read a clock that stands while they wait for a core. */
  timesCpuOnly?: boolean;
  /** How many frames a timed replay plays in one turn. Default: 3. */
  framesPerTurn?: number;
  /** The CPU of one replayed frame with no app in it. It plays until `turn` says no. Without it, that is taken as nil. */
  ownFrameMs?(turn: () => Promise<boolean>, lane: number): Promise<number>;
}

/** The user's source files in a build, and whether those that no replay loaded are among them. */
export interface BuiltSources {
  own: Map<string, string>;
  isWhole: boolean;
}

export async function builtSourcesOf(stage: Pick<Stage, 'sources' | 'builtSources'>): Promise<BuiltSources> {
  const [loaded, built] = [await stage.sources?.(), stage.builtSources?.()];
  return { own: new Map([...(built ?? []), ...(loaded?.own ?? [])]), isWhole: built !== undefined };
}

/** Where the app runs. */
export interface Target {
  passes: readonly Pass[];
  /** Whether it can make a live iteration under a trace. */
  traces?: true;
  /** Names what runs the app, such as a browser's kind and version. Counts from different engines differ. */
  engine(scenario?: Scenario): Promise<string>;
  /** Makes the build that `stage` would, and gives its folder. Undefined for an app that is not served from one. */
  build?(scenario: Scenario, context: BuildContext): Promise<string | undefined>;
  /** Whatever it starts belongs to `scope`. */
  stage(scenario: Scenario, scope: Scope, context: BuildContext): Promise<Stage>;
  close(): Promise<void>;
}

export interface TargetOptions {
  /** Default: as `chooseTarget` says. */
  target?: string | undefined;
  /** False builds everything again. */
  cache?: boolean | undefined;
  browser?: string | undefined;
  browserEndpoint?: string | undefined;
  /** Whose bundle the native-js target runs. */
  platform?: Platform | undefined;
  /** What times it. Default: the scenario's, or else V8. */
  engine?: Engine | undefined;
  /** The name of a Detox configuration. */
  configuration?: string | undefined;
  device?: string | undefined;
}
