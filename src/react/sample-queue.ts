/** About one second of one screen. */
export interface PerformanceSample {
  fps: number;
  /** The end of that second, in milliseconds since the epoch. */
  timestamp: number;
  screenName: string;
  /** The mean of this sample and up to nine before it. */
  averageFps: number;
  /** Committed renders since the screen mounted. */
  renderCount: number;
  /** How many of those took more than 16 ms. */
  slowRenders: number;
  appVersion?: string;
}

/** Throw or reject to be offered the batch again at the next flush. */
type TelemetryHandler = (samples: PerformanceSample[]) => unknown;

const BATCH_SIZE = 100;
// Browsers allow 64 kB of keepalive requests in flight, and a full queue goes out at once.
const MAX_QUEUED = 300;

let handler: TelemetryHandler | null = null;
let appVersion: string | undefined;
let queued: PerformanceSample[] = [];
let addedSinceFlush = 0;

/** Sets where the samples of every monitor go, or with `null` stops sending them. */
export function setPerformanceTelemetryHandler(
  next: TelemetryHandler | null,
  options: { appVersion?: string } = {},
): void {
  handler = next;
  appVersion = options.appVersion;
  if (!next) {
    queued = [];
    addedSinceFlush = 0;
  }
}

export function queueSample(sample: PerformanceSample): void {
  if (!handler) return;
  queued.push(appVersion === undefined ? sample : { ...sample, appVersion });
  if (queued.length > MAX_QUEUED) queued.shift();
  // Going by the queue's length would retry a failing handler on every sample.
  if (++addedSinceFlush >= BATCH_SIZE) flushSamples();
}

export function flushSamples(): void {
  const samples = queued;
  queued = [];
  addedSinceFlush = 0;
  while (samples.length > 0) send(samples.splice(0, BATCH_SIZE));
}

function send(batch: PerformanceSample[]): void {
  new Promise((resolve) => resolve(handler?.(batch))).catch(() => {
    if (handler) queued = [...queued, ...batch].sort((a, b) => a.timestamp - b.timestamp).slice(-MAX_QUEUED);
  });
}
