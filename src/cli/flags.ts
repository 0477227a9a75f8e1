import { InvalidArgumentError, Option } from 'commander';
import type { Pass } from '../core/run/run.js';
import { ENGINES, PLATFORMS, TARGET_IDS } from '../core/targets.js';
import type { Shard } from '../store/portable/shards.js';

export function numberBetween(least: number, most: number, { whole = true } = {}): (text: string) => number {
  return (text) => {
    const value = text.trim() === '' ? NaN : Number(text);
    if (value >= least && value <= most && (!whole || Number.isInteger(value))) return value;
    throw new InvalidArgumentError(`Give a ${whole ? 'whole ' : ''}number from ${least} to ${most}.`);
  };
}

export const commaList = (text: string): string[] => text.split(',').map((name) => name.trim());

// Spelt out, because loading the schemas would double the time that --help takes.
const PASSES: Pass[] = ['live', 'count', 'cpu'];

function passList(text: string): Pass[] {
  const names = commaList(text);
  if (names.every((name) => PASSES.some((pass) => pass === name))) return PASSES.filter((pass) => names.includes(pass));
  throw new InvalidArgumentError(`Give one or more of ${PASSES.join(',')}.`);
}

function shard(text: string): Shard {
  const [index = 0, total = 0] = /^\d{1,4}\/\d{1,4}$/.test(text) ? text.split('/').map(Number) : [];
  if (index >= 1 && index <= total) return { index, total };
  throw new InvalidArgumentError('Give i/n with i from 1 to n, such as 1/2.');
}

export function flag(usage: string, help: string, parse?: (text: string) => unknown): Option {
  const option = new Option(usage, help);
  return parse ? option.argParser(parse) : option;
}

export const VARIANT = flag('--variant <name>', 'measure a variant of the app');
export const PASS = flag('--pass <passes>', `one or more of ${PASSES.join(',')}`, passList);
export const ITERATIONS = flag(
  '--iterations <n>',
  'iterations of each pass; no pass is skipped',
  numberBetween(1, 1000),
);
export const SHARD = flag('--shard <i/n>', 'measure part i of n of the scenarios; --export it, then merge', shard);
export const MIN_COVERAGE = flag(
  '--min-coverage <percent>',
  'fail when less of the changed code has run',
  numberBetween(0, 100, { whole: false }),
);
export const REPORT = flag('--out <file>', 'where to write the HTML report (default: in reports/)');

const USUAL_TARGET = '(default: native-js for an app with no web build, or else web)';
export const BROWSER_FLAGS = [
  flag('--browser <path>', 'the browser to launch (default: CHROME_PATH, or one that is found)'),
  flag('--browser-endpoint <url>', 'use a browser that is already running'),
];
export const APP_FLAGS = [
  ...BROWSER_FLAGS,
  flag('--platform <name>', 'the platform whose bundle native-js runs (default: android)').choices(PLATFORMS),
  flag('--engine <name>', "the engine that times native-js (default: the config's, or else v8)").choices(ENGINES),
  flag('--no-cache', 'build every side again'),
];

/** For the commands that open an app without measuring it. */
export const SETUP_FLAGS = [flag('--target <target>', `web or native-js ${USUAL_TARGET}`), ...APP_FLAGS];

/** For every command that measures. */
export const TARGET_FLAGS = [
  flag('--target <target>', `where the app runs: ${TARGET_IDS.join(', ')} ${USUAL_TARGET}`),
  ...APP_FLAGS,
  flag('--configuration <name>', 'the Detox configuration, for android and ios'),
  flag('--device <id>', 'the device to use, for android and ios'),
];

export const OUTPUT_FLAGS = [
  REPORT,
  flag('--markdown <file>', 'also write Markdown, for a pull request comment'),
  flag('--junit <file>', 'also write JUnit XML'),
  flag('--export <file>', 'also write the result with its runs, for merge or import'),
];

/** For every command whose verdict a CI service may show. */
export const VERDICT_FLAGS = [
  flag('--strict', 'exit 4 when the verdict is inconclusive, or a budget was not checked'),
  flag('--accept <reason>', 'accept regressions for this reason; scenario=reason accepts one (repeatable)').argParser(
    (reason, earlier: string[] = []) => [...earlier, reason],
  ),
  ...OUTPUT_FLAGS,
];
