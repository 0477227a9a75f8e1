import { numberBetween } from '../flags.js';
import type { Add } from './add.js';

export function addHistory(add: Add): void {
  add(
    'history [scenario]',
    'show each metric over commits, with change points and creep',
    async () => (await import('../commands/history.js')).history,
  )
    .option('--branch <name>', 'only this branch (default: main, master or trunk, if it has runs)')
    .option('--all', 'include other branches and uncommitted changes')
    .option('--out <dir>', 'also write a static site')
    .option('--reports <n>', 'how many of a trend’s newest runs get a report there', numberBetween(0, 100_000), 20);

  add(
    'prune',
    'delete old samples and traces, and keep summaries and baselines',
    async () => (await import('../commands/prune.js')).prune,
  )
    .option('--days <n>', 'keep runs younger than this', numberBetween(0, 36_500, { whole: false }), 30)
    .option('--keep <n>', 'and this many of each scenario’s newest', numberBetween(0, 1_000_000), 5)
    .option('--dry-run', 'say what would go, and delete nothing');
}
