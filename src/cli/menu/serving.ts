import { numberBetween } from '../flags.js';
import type { Add } from './add.js';

export function addServing(add: Add): void {
  add('serve', 'run the price feed, and take in telemetry', async () => (await import('../commands/serve.js')).serve)
    .option('--port <n>', 'the port; 0 takes any free one', numberBetween(0, 65_535), 8787)
    .option('--ticks-per-second <n>', 'default: 1000', numberBetween(0, 1_000_000, { whole: false }))
    .option('--coins <n>', 'default: 500', numberBetween(1, 50_000))
    .option('--flush-hz <n>', 'default: 5; 0 sends one message per tick', numberBetween(0, 1000, { whole: false }))
    .option('--seed <n>', 'default: 1', numberBetween(0, 2 ** 32 - 1))
    .option('--host <address>', 'the address to listen on; off loopback it needs a token', '127.0.0.1')
    .option('--token <token>', 'the bearer token that telemetry must carry (default: CV_BENCH_TOKEN)')
    .option('--otlp <url>', 'also forward telemetry to this OTLP/HTTP collector');

  add(
    'telemetry',
    'show FPS by screen and app version',
    async () => (await import('../commands/telemetry.js')).telemetry,
  )
    .option('--screen <name>', 'only this screen')
    .option('--app-version <version>', 'only this version')
    .option('--hours <n>', 'only what arrived in the last n hours', numberBetween(0, 1_000_000, { whole: false }))
    .option('--out <file>', 'also write an HTML page');
}
