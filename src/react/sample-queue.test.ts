import { setImmediate as settled } from 'node:timers/promises';
import { afterEach, expect, test, vi } from 'vitest';
import { flushSamples, queueSample, setPerformanceTelemetryHandler, type PerformanceSample } from './sample-queue.js';

afterEach(() => setPerformanceTelemetryHandler(null));

async function queueSamples(count: number): Promise<void> {
  for (let timestamp = 0; timestamp < count; timestamp++) {
    queueSample({ fps: 60, timestamp, screenName: 'Markets', averageFps: 60, renderCount: 1, slowRenders: 0 });
    await settled();
  }
}

test('flushes at 100 samples, stamped with the app version', async () => {
  const batches: PerformanceSample[][] = [];
  setPerformanceTelemetryHandler((batch) => batches.push(batch), { appVersion: '1.2.0' });
  await queueSamples(250);
  expect(batches.map((batch) => batch.length)).toEqual([100, 100]);
  expect(batches[0]![0]!.appVersion).toBe('1.2.0');
});

function throwing(): never {
  throw new Error('offline');
}

test.each([
  ['throws', throwing],
  ['rejects', async () => throwing()],
])('keeps only the newest samples while the handler %s, and delivers them later', async (_, fail) => {
  const handler = vi.fn<(batch: PerformanceSample[]) => unknown>(fail);
  setPerformanceTelemetryHandler(handler);
  await queueSamples(1000);
  expect(handler.mock.calls.length).toBeLessThanOrEqual(30);

  const delivered: number[] = [];
  handler.mockImplementation((batch) => delivered.push(...batch.map((sample) => sample.timestamp)));
  flushSamples();
  expect(delivered).toEqual(Array.from({ length: 300 }, (_, index) => 700 + index));
});
