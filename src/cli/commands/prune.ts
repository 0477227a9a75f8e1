import { EXIT } from '../../core/exit-code.js';
import { counted, formatValue } from '../../report/figures.js';
import { prune as pruneStore, type Pruned, type PrunePolicy } from '../../store/prune.js';
import { withStore } from '../../store/store.js';
import type { Context } from '../context.js';

export async function prune({ db, output }: Context, policy: PrunePolicy): Promise<number> {
  const pruned = await withStore(db, (store) => pruneStore(store, policy));
  output.show(describe(pruned, policy), { dryRun: policy.dryRun === true, ...pruned });
  return EXIT.ok;
}

function describe({ runs, sampleBytes, traces, traceBytes, compacted }: Pruned, policy: PrunePolicy): string {
  const { days, keep, dryRun } = policy;
  const what = `${counted(runs.length, 'run')}: ${formatValue(sampleBytes, 'bytes')} of samples, and ${formatValue(traceBytes, 'bytes')} in ${counted(traces, 'trace')}`;
  return [
    runs.length + traces === 0 ? 'Nothing to prune.' : `${dryRun ? 'Would prune' : 'Pruned'} ${what}.`,
    `Kept: every summary, baselines, runs in progress, runs under ${days} days old (--days) and the newest ${keep} of each scenario (--keep).`,
    !dryRun &&
      !compacted &&
      'The database’s file could not shrink: it is in use, or the disk is full. Run prune again later.',
  ]
    .filter(Boolean)
    .join('\n');
}
