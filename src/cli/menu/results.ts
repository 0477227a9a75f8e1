import { flag, MIN_COVERAGE, numberBetween, REPORT, VERDICT_FLAGS } from '../flags.js';
import type { MenuItem } from './item.js';

const HISTORY_BRANCH = [
  flag('--remote <name>', 'the git remote that stores the history').default('origin'),
  flag('--branch <name>', 'the history branch on that remote').default('cv-bench-history'),
];

export const RESULTS: MenuItem[] = [
  {
    usage: 'compare <base> <head>',
    description: 'compare stored runs, by run id or baseline name',
    flags: VERDICT_FLAGS,
    load: async () => (await import('../commands/compare.js')).compare,
  },
  {
    usage: 'merge <files...>',
    description: 'join the exports of shards into one verdict and report',
    flags: [...VERDICT_FLAGS, MIN_COVERAGE],
    load: async () => (await import('../commands/merge.js')).merge,
  },
  {
    usage: 'export [runs...]',
    description: 'write runs or baselines to a portable file, or as CSV (default: the latest run)',
    flags: [
      flag('--out <file>', 'where to write; .csv gives CSV, and .gz is compressed').makeOptionMandatory(),
      flag('--all', 'every run and baseline'),
    ],
    load: async () => (await import('../commands/export.js')).exportRuns,
  },
  {
    usage: 'import <files...>',
    description: 'read exports, Reassure or Flashlight results, Chrome traces or gfxinfo dumps',
    flags: [
      flag('--scenario <name>', "the scenario of another tool's file (default: the name in it, or the file's)"),
      flag('--baseline <name>', 'also make the runs a baseline'),
    ],
    load: async () => (await import('../commands/import.js')).importFiles,
  },
  {
    usage: 'baseline',
    description: 'name stored runs',
    items: [
      {
        usage: 'set <name> [run]',
        description: 'name a run (default: the latest)',
        load: async () => (await import('../commands/baseline.js')).setBaseline,
      },
      {
        usage: 'list',
        description: 'show the baselines',
        load: async () => (await import('../commands/baseline.js')).listBaselines,
      },
      {
        usage: 'remove <name>',
        description: 'remove a baseline, and keep its runs',
        load: async () => (await import('../commands/baseline.js')).removeBaseline,
      },
    ],
  },
  {
    usage: 'report [run]',
    description: 'write the HTML report of a stored run (default: the latest)',
    flags: [REPORT],
    load: async () => (await import('../commands/report.js')).report,
  },
  {
    usage: 'history [scenario]',
    description: 'show each metric over commits, with change points and creep',
    flags: [
      flag('--branch <name>', 'only this branch (default: main, master or trunk, if it has runs)'),
      flag('--all', 'include other branches and uncommitted changes'),
      flag('--out <dir>', 'also write a static site'),
    ],
    load: async () => (await import('../commands/history.js')).history,
  },
  {
    usage: 'push',
    description: "add the figures of finished runs to the repository's history branch",
    flags: HISTORY_BRANCH,
    load: async () => (await import('../commands/share-history.js')).push,
  },
  {
    usage: 'pull',
    description: 'store the figures that the history branch has, for history and gate',
    flags: [...HISTORY_BRANCH, flag('--days <n>', 'only runs newer than this', numberBetween(0, 36_500))],
    load: async () => (await import('../commands/share-history.js')).pull,
  },
  {
    usage: 'comment <file>',
    description: "keep a gate's --markdown as one comment on the GitHub job's pull request",
    flags: [flag('--key <text>', 'distinguishes the comments of several jobs for one app')],
    load: async () => (await import('../commands/comment.js')).comment,
  },
  {
    usage: 'prune',
    description: 'delete old samples and traces, and keep summaries and baselines',
    flags: [
      flag('--days <n>', 'keep runs newer than this', numberBetween(0, 36_500, { whole: false })).default(30),
      flag('--keep <n>', 'and this many of each scenario’s newest', numberBetween(0, 1_000_000)).default(5),
      flag('--dry-run', 'list what would be deleted, and delete nothing'),
    ],
    load: async () => (await import('../commands/prune.js')).prune,
  },
];
