import { EXIT } from '../../core/exit-code.js';
import { telemetryHtml } from '../../report/telemetry/html.js';
import { telemetryTerminal } from '../../report/telemetry/terminal.js';
import { readStore } from '../../store/store.js';
import { TelemetryStore } from '../../store/telemetry.js';
import type { Context } from '../context.js';
import { shortPath, writeOutput } from '../show-result.js';

interface Flags {
  hours?: number;
  out?: string;
}

export async function telemetry({ db, output }: Context, { hours, out }: Flags): Promise<number> {
  const sinceMs = hours === undefined ? undefined : Date.now() - hours * 3_600_000;
  const filter = { sinceMs };
  const screens = await readStore(db, (store) => new TelemetryStore(store.db).percentiles(filter));
  const report = out === undefined ? undefined : writeOutput(out, telemetryHtml(screens, filter));
  const text = telemetryTerminal(screens, filter, output.paint) + (report ? `\n\nReport: ${shortPath(report)}` : '');
  output.show(text, { screens, report });
  return EXIT.ok;
}
