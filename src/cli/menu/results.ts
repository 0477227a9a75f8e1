import type { Command } from 'commander';
import type { Add } from './add.js';
import { withOutputFlags } from './output-flags.js';

export function addResults(add: Add, program: Command): void {
  withOutputFlags(
    add(
      'compare <base> <head>',
      'compare stored runs, by run id or baseline name',
      async () => (await import('../commands/compare.js')).compare,
    ),
  );

  withOutputFlags(
    add(
      'merge <files...>',
      'join the exports of shards into one verdict and report',
      async () => (await import('../commands/merge.js')).merge,
    ),
  );

  add(
    'export [runs...]',
    'write runs or baselines to a portable file, or as CSV (default: the latest run)',
    async () => (await import('../commands/export.js')).exportRuns,
  )
    .requiredOption('--out <file>', 'where to write; a name that ends in .csv gives CSV, and in .gz is compressed')
    .option('--all', 'every run and baseline');

  add(
    'import <files...>',
    'read exports, Reassure or Flashlight results, Chrome traces or gfxinfo dumps',
    async () => (await import('../commands/import.js')).importFiles,
  )
    .option('--scenario <name>', "the scenario of another tool's file (default: the name in it, or the file's)")
    .option('--baseline <name>', 'also make the runs a baseline');

  const baseline = program.command('baseline').description('name stored runs');
  add(
    'set <name> [run]',
    'name a run (default: the latest)',
    async () => (await import('../commands/baseline.js')).setBaseline,
    baseline,
  );
  add('list', 'show the baselines', async () => (await import('../commands/baseline.js')).listBaselines, baseline);
  add(
    'remove <name>',
    'forget a name, and keep its runs',
    async () => (await import('../commands/baseline.js')).removeBaseline,
    baseline,
  );

  add(
    'report [run]',
    'write the HTML report of a stored run (default: the latest)',
    async () => (await import('../commands/report.js')).report,
  ).option('--out <file>', 'where to write it (default: in reports/)');
}
