import { once } from 'node:events';
import { feedSettingsSchema, type FeedSettings } from '../../../server/feed-settings.js';
import { createFeed } from '../../../server/feed.js';
import { startServer, type RunningServer, type ServerOptions } from '../../../server/http-server.js';
import { codeOf, MeasureError, messageOf } from '../../core/errors.js';
import { EXIT } from '../../core/exit-code.js';
import { validate } from '../../core/input/validate.js';
import type { Context } from '../context.js';
import { withTelemetryIntake, type IntakeFlags } from '../telemetry-intake.js';

type Flags = IntakeFlags & Partial<FeedSettings> & { port: number };

export async function serve(context: Context, flags: Flags): Promise<number> {
  const { output, signal } = context;
  const { host, port, ticksPerSecond, coins, flushHz, seed } = flags;
  const settings = validate(feedSettingsSchema, { file: 'serve', value: { ticksPerSecond, coins, flushHz, seed } });

  await withTelemetryIntake(context, flags, async ({ handle }) => {
    const server = await listen({ host, port, handle, source: createFeed(settings, { epochMs: Date.now() }) });
    const flush = settings.flushHz === 0 ? 'one message per tick' : `flushed at ${settings.flushHz} Hz`;
    output.show(
      `Serving ${settings.ticksPerSecond} ticks/s over ${settings.coins} coins, ${flush}, on ${server.origin}`,
      { url: server.origin, port: server.port, feed: settings },
    );
    if (!signal.aborted) await once(signal, 'abort');
    const { ticks, flushes, sourceMs } = server.status();
    await server.close();
    output.say(
      `Achieved ${((1000 * ticks) / sourceMs).toFixed(1)} ticks/s and ${((1000 * flushes) / sourceMs).toFixed(2)} flushes/s.`,
    );
  });
  return EXIT.ok;
}

async function listen(options: ServerOptions): Promise<RunningServer> {
  try {
    return await startServer(options);
  } catch (error) {
    const why =
      codeOf(error) === 'EADDRINUSE'
        ? 'it is in use. Choose another with --port, or any free one with --port 0.'
        : `${messageOf(error)}. Check --host and --port.`;
    throw new MeasureError(`Could not listen on port ${options.port}: ${why}`);
  }
}
