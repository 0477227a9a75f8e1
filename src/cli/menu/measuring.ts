import { InvalidArgumentError } from 'commander';
import type { Shard } from '../../jobs/shard.js';
import { withMeasureFlags, withTargetFlags } from '../flags.js';
import type { Add } from './add.js';
import { withOutputFlags } from './output-flags.js';

const SHARD_HELP = 'measure part i of n of the scenarios; --export it, then merge the parts';

function shard(text: string): Shard {
  const [index = 0, total = 0] = /^\d{1,4}\/\d{1,4}$/.test(text) ? text.split('/').map(Number) : [];
  if (index >= 1 && index <= total) return { index, total };
  throw new InvalidArgumentError('Give i/n with i from 1 to n, such as 1/2.');
}

export function addMeasuring(add: Add): void {
  withOutputFlags(
    withMeasureFlags(
      add('run [scenarios...]', 'measure scenarios', async () => (await import('../commands/run.js')).run),
    ),
  )
    .option('--variant <name>', 'measure a variant of the app')
    .option('--baseline <name>', 'compare with a stored baseline')
    .option('--shard <i/n>', SHARD_HELP, shard);

  withOutputFlags(
    withMeasureFlags(
      add(
        'gate [scenarios...]',
        'measure two sides in one go, and fail on a regression',
        async () => (await import('../commands/gate.js')).gate,
      ),
    ),
  )
    .requiredOption('--base <side>', 'a git ref, dir:PATH, url:URL, binary:PATH or variant:NAME')
    .option('--head <side>', 'the same (default: the app as configured)')
    .option('--shard <i/n>', SHARD_HELP, shard);

  withTargetFlags(
    add(
      'bisect <scenario>',
      'find the first commit that made a scenario do more work',
      async () => (await import('../commands/bisect.js')).bisect,
    ),
  )
    .requiredOption('--good <ref>', 'a commit from before the regression')
    .option('--bad <ref>', 'a commit that has it', 'HEAD')
    .option('--out <file>', 'where to write the HTML report (default: in reports/)');
}
