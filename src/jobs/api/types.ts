import type { Engine, TargetId } from '../../core/targets.js';
import type { ResultJson } from '../../report/json.js';

interface Options {
  /** Names, or paths of scenario files. Default: all of the config's. */
  scenarios?: string[];
  /** Where the config is looked for, and what other paths are relative to. Default: the current folder. */
  cwd?: string;
  /** Default: `.cv-bench/runs.db`. */
  db?: string;
  /** Default: `native-js` for apps with no web build, or else `web`. */
  target?: TargetId;
  /** What times `native-js`. Default: the config's, or else `v8`. */
  engine?: Engine;
  pass?: ('live' | 'count' | 'cpu')[];
  iterations?: number;
  /** False builds every side again. */
  cache?: boolean;
  /** Makes an inconclusive verdict, or an unchecked budget, exit code 4. */
  strict?: boolean;
  /** Stops the work. The promise then rejects with the signal's reason. */
  signal?: AbortSignal;
}

export interface RunOptions extends Options {
  variant?: string;
  /** The name of a stored baseline to compare with. */
  baseline?: string;
}

export interface GateOptions extends Options {
  /** A git ref, `dir:PATH`, `url:URL`, `binary:PATH` or `variant:NAME`. */
  base: string;
  /** The same. Default: the app as configured. */
  head?: string;
  /** How many seconds a failure's cause may be searched for. Default: as for the command. */
  experiment?: number;
}

/** What `--json` prints, and how the command would have ended. */
export interface Result extends ResultJson {
  /** For exit codes 0, 1, 3 and 4. A broken budget counts as `regressed`. */
  outcome: 'passed' | 'regressed' | 'not-measured' | 'inconclusive';
  exitCode: number;
}
