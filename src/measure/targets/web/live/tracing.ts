import { buffer } from 'node:stream/consumers';
import { createGzip } from 'node:zlib';
import { traceSchema, type TraceEvent } from '../../../../analyse/readers/trace/events.js';
import { essenceOf, summariseTrace, TRACE_CATEGORIES } from '../../../../analyse/readers/trace/summarise-trace.js';
import type { TraceSummary } from '../../../../core/run/live-samples.js';
import { masker } from '../../../../core/secrets/mask.js';
import type { Tab } from '../tab.js';

interface Trace {
  gzipped: Uint8Array;
  /** Undefined when the browser lost events, as it does once its buffer is full. */
  summary: TraceSummary | undefined;
}

const HANDING_OVER_SECONDS = 120;
/** zlib takes one write in each turn of the event loop, so small ones would pile up behind the browser's messages. */
const BATCH_BYTES = 2_000_000;

/** A Chrome trace in the making. It is compressed and thinned piece by piece, so that it is never in memory whole. */
export class Tracing {
  private ending: Promise<Trace> | undefined;

  private constructor(private readonly tab: Tab) {}

  static async start(tab: Tab): Promise<Tracing> {
    const traceConfig = { includedCategories: TRACE_CATEGORIES, excludedCategories: ['*'] };
    await tab.guard(tab.cdp.send('Tracing.start', { transferMode: 'ReportEvents', traceConfig }));
    return new Tracing(tab);
  }

  stop(): Promise<Trace> {
    return (this.ending ??= this.tab.guard(this.collect(), HANDING_OVER_SECONDS));
  }

  /** A browser takes one trace at a time, so a failed iteration must still end its own. */
  async close(): Promise<void> {
    await this.stop();
  }

  private async collect(): Promise<Trace> {
    const { cdp } = this.tab;
    const file = createGzip({ level: 3, chunkSize: BATCH_BYTES });
    const gzipped = buffer(file);
    const events: TraceEvent[] = [];
    let batch = '{"traceEvents":[';
    let separator = '';
    let unreadable = false;
    cdp.on('Tracing.dataCollected', ({ value }) => {
      if (value.length === 0) return;
      batch += separator + masker.data(JSON.stringify(value).slice(1, -1));
      separator = ',\n';
      if (batch.length >= BATCH_BYTES) {
        file.write(batch);
        batch = '';
      }
      const { data } = traceSchema.safeParse(value);
      unreadable ||= !data;
      for (const event of data?.flatMap((each) => essenceOf(each) ?? []) ?? []) events.push(event);
    });
    const lost = new Promise<boolean>((resolve) =>
      cdp.once('Tracing.tracingComplete', ({ dataLossOccurred }) => resolve(dataLossOccurred)),
    );
    await cdp.send('Tracing.end');
    const whole = !(await lost) && !unreadable;
    file.end(`${batch}]}`);
    return { gzipped: await gzipped, summary: whole ? summariseTrace(events) : undefined };
  }
}
