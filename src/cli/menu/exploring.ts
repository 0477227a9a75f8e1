import { numberBetween, withMeasureFlags, withTargetFlags } from '../flags.js';
import type { Add } from './add.js';

export function addExploring(add: Add): void {
  withMeasureFlags(
    add(
      'study <scenario>',
      'rank variants, or values of a feed setting, against the default',
      async () => (await import('../commands/study.js')).study,
    ),
  )
    .option('--variants <names>', 'which variants, with commas (default: all)', (text) =>
      text.split(',').map((name) => name.trim()),
    )
    .option('--feed <setting=values>', 'such as flushHz=1,5,30')
    .option('--out <file>', 'where to write the HTML report (default: in reports/)');

  withTargetFlags(
    add(
      'capacity <scenario>',
      'find the highest tick rate at which the app keeps its FPS budget',
      async () => (await import('../commands/capacity.js')).capacity,
    ),
  )
    .option('--variant <name>', 'measure a variant of the app')
    .option('--max <n>', 'the highest rate to try', numberBetween(10, 1_000_000), 1_000_000)
    .option('--iterations <n>', 'iterations at each rate (default: 2)', numberBetween(1, 1000));

  add(
    'record <scenario>',
    "capture an app's real traffic to a tape",
    async () => (await import('../commands/record.js')).record,
  )
    .option('--out <file>', "the tape to write (default: the scenario's, or <name>.tape.json beside it)")
    .option(
      '--seconds <n>',
      'how long to go on after the steps (default: enough for a replay)',
      numberBetween(0, 3600, { whole: false }),
    )
    .option('--browser <path>', 'the browser to launch (default: CHROME_PATH, or one that is found)');
}
