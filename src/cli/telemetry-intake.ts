import { isLoopback } from '../../server/telemetry/access.js';
import { createTelemetryIntake, type TelemetryIntake } from '../../server/telemetry/intake.js';
import { startOtlpForwarder } from '../../server/telemetry/otlp.js';
import { messageOf, UsageError } from '../core/errors.js';
import { oneLine } from '../report/terminal/text.js';
import { explainStoreError } from '../store/failures.js';
import { withStore } from '../store/store.js';
import { TelemetryStore } from '../store/telemetry.js';
import type { Context } from './context.js';

export interface IntakeFlags {
  host: string;
  otlp?: string;
}

/** Keeps an intake, its database and its forwarder open while `work` runs. */
export async function withTelemetryIntake(
  { db, output }: Context,
  flags: IntakeFlags,
  work: (intake: TelemetryIntake) => Promise<void>,
): Promise<void> {
  const token = checkedToken(flags.host);
  const collector = flags.otlp === undefined ? undefined : collectorUrl(flags.otlp);

  // A full disk fails every request, and once is enough to say so.
  const said = new Set<string>();
  function warn(what: string, error: unknown): void {
    const line = oneLine(`${what}: ${messageOf(error)}`);
    if (!said.has(line)) output.say(line);
    said.add(line);
  }

  await withStore(db, async (store) => {
    const telemetry = new TelemetryStore(store.db);
    const forwarder =
      collector &&
      (await startOtlpForwarder(collector, (error) => warn(`Could not forward to ${collector.origin}`, error)));
    const intake = createTelemetryIntake({
      token,
      forward: forwarder?.forward,
      save(samples) {
        try {
          telemetry.save(samples);
        } catch (error) {
          warn('Telemetry is being refused', explainStoreError(error, db));
          throw error;
        }
      },
    });
    await work(intake).finally(() => forwarder?.close());
  });
}

/** Not a flag, because every user of the machine can read a command line. */
function checkedToken(host: string): string | undefined {
  const token = process.env.CV_BENCH_TOKEN;
  if (!token && !isLoopback(host)) {
    throw new UsageError(
      `--host "${host}" would let other machines write telemetry, so it needs a token. Set CV_BENCH_TOKEN.`,
    );
  }
  if (token && /[^!-~]/.test(token)) {
    throw new UsageError('The token could not be sent in a header. Use printable ASCII without spaces or line breaks.');
  }
  return token;
}

function collectorUrl(text: string): URL {
  if (/^https?:\/\//i.test(text) && URL.canParse(text)) return new URL(text);
  throw new UsageError('--otlp takes the URL of an OTLP/HTTP collector, such as http://localhost:4318.');
}
