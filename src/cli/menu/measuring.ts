import type { Option } from 'commander';
import {
  BROWSER_FLAGS,
  commaList,
  flag,
  ITERATIONS,
  MIN_COVERAGE,
  numberBetween,
  OUTPUT_FLAGS,
  PASS,
  REPORT,
  SHARD,
  TARGET_FLAGS,
  VARIANT,
  VERDICT_FLAGS,
} from '../flags.js';
import type { MenuItem } from './item.js';

const SUITE_FLAGS = [PASS, ITERATIONS, SHARD, ...TARGET_FLAGS, ...VERDICT_FLAGS];

const experimentFlag = (usual: string): Option =>
  flag(
    '--experiment <seconds>',
    `how long to search for the cause of a failure (default: ${usual})`,
    numberBetween(0, 86_400, { whole: false }),
  );

export const MEASURING: MenuItem[] = [
  {
    usage: 'run [scenarios...]',
    description: 'measure scenarios',
    flags: [VARIANT, flag('--baseline <name>', 'compare with a stored baseline'), ...SUITE_FLAGS],
    load: async () => (await import('../commands/run.js')).run,
  },
  {
    usage: 'gate [scenarios...]',
    description: 'measure two sides in one go, and fail on a regression',
    flags: [
      flag('--base <side>', "a git ref, dir:PATH, url:URL, binary:PATH or variant:NAME (default: a CI job's own)"),
      flag('--head <side>', 'the same (default: the app as configured)'),
      MIN_COVERAGE,
      flag('--watch', 'compare by counts again after each save, until stopped'),
      experimentFlag('as long as the gate took, and at least 60'),
      ...SUITE_FLAGS,
    ],
    load: async () => (await import('../commands/gate.js')).gate,
  },
  {
    usage: 'explain [run]',
    description: "finish the search for the cause of the last gate's failure",
    flags: [experimentFlag('no limit'), ...BROWSER_FLAGS, ...OUTPUT_FLAGS],
    load: async () => (await import('../commands/explain.js')).explain,
  },
  {
    usage: 'bisect <scenario>',
    description: 'find the first commit that made a scenario do more work',
    flags: [
      flag('--good <ref>', 'a commit from before the regression').makeOptionMandatory(),
      flag('--bad <ref>', 'a commit that has it').default('HEAD'),
      ...TARGET_FLAGS,
      REPORT,
    ],
    load: async () => (await import('../commands/bisect.js')).bisect,
  },
  {
    usage: 'study <scenario>',
    description: 'rank variants, or values of a feed setting, against the default',
    flags: [
      flag('--variants <names>', 'which variants, with commas (default: all)', commaList),
      flag('--feed <setting=values>', 'such as flushHz=1,5,30'),
      PASS,
      ITERATIONS,
      ...TARGET_FLAGS,
      REPORT,
    ],
    load: async () => (await import('../commands/study.js')).study,
  },
  {
    usage: 'capacity <scenario>',
    description: 'find the highest tick rate at which the app meets its FPS budget',
    flags: [
      VARIANT,
      flag('--max <n>', 'the highest rate to try', numberBetween(10, 1_000_000)).default(1_000_000),
      ITERATIONS,
      ...TARGET_FLAGS,
    ],
    load: async () => (await import('../commands/capacity.js')).capacity,
  },
];
