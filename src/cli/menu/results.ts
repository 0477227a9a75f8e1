import type { Command } from 'commander';
import { withResultFlags } from '../flags.js';
import type { Add } from './add.js';

export function addResults(add: Add, program: Command): void {
  withResultFlags(
    add(
      'compare <base> <head>',
      'compare stored runs, by run id or baseline name',
      async () => (await import('../commands/compare.js')).compare,
    ),
  );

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
