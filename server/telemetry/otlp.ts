import type { TelemetrySample } from './batch.js';

export interface OtlpForwarder {
  forward: (samples: TelemetrySample[]) => void;
  /** Exports what is left. */
  close(): Promise<void>;
}

const EXPORT_INTERVAL_MS = 10_000;
const EXPORT_TIMEOUT_MS = 3000;
// Just under each common refresh rate too, so that a smooth screen and a nearly smooth one fall in different buckets.
const FPS_BUCKETS = [10, 20, 30, 40, 45, 50, 55, 58, 65, 87, 95, 116, 125, 140];

/** Sends FPS to an OTLP/HTTP collector as a histogram by screen and app version. A URL with no path gets the usual one. */
export async function startOtlpForwarder(url: URL, onError: (error: Error) => void): Promise<OtlpForwarder> {
  // Loaded here so that a server that forwards nothing does not pay for the SDK.
  const [{ MeterProvider, PeriodicExportingMetricReader }, { OTLPMetricExporter }, { resourceFromAttributes }] =
    await Promise.all([
      import('@opentelemetry/sdk-metrics'),
      import('@opentelemetry/exporter-metrics-otlp-http'),
      import('@opentelemetry/resources'),
    ]);

  // The SDK tells only its process-wide logger about a failed export, and that is silent by default.
  class ReportingExporter extends OTLPMetricExporter {
    override export(...[metrics, done]: Parameters<InstanceType<typeof OTLPMetricExporter>['export']>): void {
      super.export(metrics, (result) => {
        if (result.error) onError(result.error);
        done(result);
      });
    }
  }

  const exporter = new ReportingExporter({
    url: (url.pathname === '/' ? new URL(`/v1/metrics${url.search}`, url) : url).href,
    timeoutMillis: EXPORT_TIMEOUT_MS,
  });
  const provider = new MeterProvider({
    resource: resourceFromAttributes({ 'service.name': 'cv-bench' }),
    readers: [
      new PeriodicExportingMetricReader({
        exporter,
        exportIntervalMillis: EXPORT_INTERVAL_MS,
        exportTimeoutMillis: EXPORT_INTERVAL_MS,
      }),
    ],
  });
  const histogram = provider.getMeter('cv-bench').createHistogram('app.js_fps', {
    description: 'JS frames per second, sampled about once a second',
    unit: '{frame}/s',
    advice: { explicitBucketBoundaries: FPS_BUCKETS },
  });

  return {
    forward(samples) {
      for (const { fps, screenName, appVersion } of samples) {
        histogram.record(fps, { 'app.screen.name': screenName, 'app.version': appVersion });
      }
    },
    close: () => provider.shutdown(),
  };
}
