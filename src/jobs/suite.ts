import type { Result } from '../analyse/result.js';
import { masker } from '../core/secrets/mask.js';
import { tryGit } from '../core/system/git.js';
import { findScenarios } from '../project/scenario/catalogue.js';
import type { Suite } from '../store/portable/format.js';
import { WHOLE } from '../store/portable/shards.js';
import type { GateJob } from './gate.js';
import type { RunJob } from './run.js';

type Job = Pick<RunJob, 'scenarios' | 'cwd' | 'target' | 'pass' | 'shard' | 'variant' | 'baseline'> &
  Partial<Pick<GateJob, 'base' | 'head'>>;

/** What a job is part of, so that `merge` can tell whether its files belong together and are all there. */
export async function suiteOf({ scenarios, cwd, shard = WHOLE, target, pass, ...job }: Job): Promise<Suite> {
  const settings = {
    commit: tryGit(cwd, 'rev-parse', '--verify', '--quiet', 'HEAD'),
    '--target': target,
    '--pass': pass?.join(','),
    '--base': job.base,
    '--head': job.head,
    '--variant': job.variant,
    '--baseline': job.baseline,
  };
  return {
    shard,
    scenarios: (await findScenarios(scenarios, cwd)).map(({ name }) => name),
    settings: Object.fromEntries(
      Object.entries(settings).flatMap(([name, value]) => (value ? [[name, masker.data(value)]] : [])),
    ),
  };
}

/** For a result that is not part of anything. */
export function wholeSuite({ entries }: Result): Suite {
  return { shard: WHOLE, scenarios: entries.map(({ head }) => head.scenario), settings: {} };
}
