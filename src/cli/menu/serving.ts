import { LIMITS } from '../../core/limits.js';
import { flag, numberBetween } from '../flags.js';
import type { MenuItem } from './item.js';

export const SERVING: MenuItem[] = [
  {
    usage: 'serve',
    description: 'run the price feed, and collect telemetry',
    flags: [
      flag('--port <n>', 'the port; 0 takes any free one', numberBetween(0, 65_535)).default(8787),
      flag('--ticks-per-second <n>', 'default: 1000', numberBetween(0, LIMITS.ticksPerSecond, { whole: false })),
      flag('--coins <n>', 'default: 500', numberBetween(1, LIMITS.coins)),
      flag(
        '--flush-hz <n>',
        'default: 5; 0 sends one message per tick',
        numberBetween(0, LIMITS.flushHz, { whole: false }),
      ),
      flag('--seed <n>', 'default: 1', numberBetween(0, 2 ** 32 - 1)),
      flag('--host <address>', 'the address to listen on; off loopback, set CV_BENCH_TOKEN').default('127.0.0.1'),
      flag('--otlp <url>', 'also forward telemetry to this OTLP/HTTP collector'),
    ],
    load: async () => (await import('../commands/serve.js')).serve,
  },
  {
    usage: 'telemetry',
    description: 'show FPS by screen and app version',
    flags: [
      flag('--hours <n>', 'only what arrived in the last n hours', numberBetween(0, 1_000_000, { whole: false })),
      flag('--out <file>', 'also write an HTML page'),
    ],
    load: async () => (await import('../commands/telemetry.js')).telemetry,
  },
];
