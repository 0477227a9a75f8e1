import { withMeasureFlags, withResultFlags } from '../flags.js';
import type { Add } from './add.js';

export function addMeasuring(add: Add): void {
  withResultFlags(
    withMeasureFlags(
      add('run [scenarios...]', 'measure scenarios', async () => (await import('../commands/run.js')).run),
    ),
  )
    .option('--variant <name>', 'measure a variant of the app')
    .option('--baseline <name>', 'compare with a stored baseline');

  withResultFlags(
    withMeasureFlags(
      add(
        'gate [scenarios...]',
        'measure two sides in one go, and fail on a regression',
        async () => (await import('../commands/gate.js')).gate,
      ),
    ),
  )
    .requiredOption('--base <side>', 'a git ref, dir:PATH, url:URL or variant:NAME')
    .option('--head <side>', 'the same (default: the app as configured)');
}
