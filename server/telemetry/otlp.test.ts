import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { expect, onTestFinished, test, vi } from 'vitest';
import { startOtlpForwarder } from './otlp.js';

const sample = { fps: 60, timestamp: 0, screenName: 'Markets', appVersion: '1.0', extra: {} };

async function startCollector(status: number) {
  const received: { path?: string; body: unknown }[] = [];
  const server = createServer(async (request, response) => {
    received.push({ path: request.url, body: await json(request) });
    response.writeHead(status, { connection: 'close' }).end('{}');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return { received, url: new URL(`http://127.0.0.1:${(server.address() as AddressInfo).port}`) };
}

function attributes(screen: string): object[] {
  return [
    { key: 'app.screen.name', value: { stringValue: screen } },
    { key: 'app.version', value: { stringValue: '1.0' } },
  ];
}

test('exports a histogram for each screen and version', async () => {
  const { received, url } = await startCollector(200);
  const onError = vi.fn();
  const forwarder = await startOtlpForwarder(url, onError);
  forwarder.forward([sample, { ...sample, fps: 20 }, { ...sample, screenName: 'Coin' }]);
  await forwarder.close();

  const dataPoints = [
    { attributes: attributes('Markets'), count: 2, sum: 80, min: 20 },
    { attributes: attributes('Coin'), count: 1 },
  ];
  const metrics = [{ name: 'app.js_fps', histogram: { dataPoints } }];
  expect(received).toMatchObject([
    { path: '/v1/metrics', body: { resourceMetrics: [{ scopeMetrics: [{ metrics }] }] } },
  ]);
  expect(onError).not.toHaveBeenCalled();
});

test('keeps a path it is given, and reports a collector that refuses', async () => {
  const { received, url } = await startCollector(400);
  const onError = vi.fn();
  const forwarder = await startOtlpForwarder(new URL('/custom', url), onError);
  forwarder.forward([sample]);
  await forwarder.close();
  expect(received).toMatchObject([{ path: '/custom' }]);
  expect(onError).toHaveBeenCalledOnce();
});
