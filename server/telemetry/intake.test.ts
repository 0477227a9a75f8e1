import { once } from 'node:events';
import { request } from 'node:http';
import { expect, onTestFinished, test, vi } from 'vitest';
import { feedSettingsSchema } from '../feed-settings.js';
import { createFeed } from '../feed.js';
import { startServer } from '../http-server.js';
import { SERVER_BOUNDS } from '../input-bounds.js';
import type { TelemetrySample } from './batch.js';
import { createTelemetryIntake, type IntakeOptions } from './intake.js';

const sample = { fps: 58.5, timestamp: 1_700_000_000_000, screenName: 'Markets' };
const batchOf = (...perf: unknown[]): string => JSON.stringify({ perf });

function fail(): never {
  throw new Error('unavailable');
}

async function startIntake(options: Partial<IntakeOptions> = {}) {
  const saved: TelemetrySample[] = [];
  const { handle } = createTelemetryIntake({ save: (samples) => saved.push(...samples), ...options });
  const server = await startServer({ source: createFeed(feedSettingsSchema.parse({}), { epochMs: 0 }), handle });
  onTestFinished(() => server.close());
  const url = `${server.origin}/api/telemetry`;
  const post = (body: string, headers = {}) => fetch(url, { method: 'POST', body, headers });
  return { saved, url, post };
}

test.each([{}, { 'content-type': 'application/json' }])('stores a batch sent with %o', async (headers) => {
  const { saved, post } = await startIntake();
  const full = { ...sample, timestamp: '2023-11-14T22:13:20Z', appVersion: '2.0', renderCount: 3 };
  expect(await (await post(batchOf(sample, full), headers)).json()).toEqual({ stored: 2 });
  expect(saved).toEqual([
    { ...sample, appVersion: '', extra: {} },
    { ...sample, appVersion: '2.0', extra: { renderCount: 3 } },
  ]);
});

test.each([
  ['{"perf": [', 'not JSON'],
  ['[]', 'must be {"perf"'],
  [batchOf(sample, { ...sample, fps: -1 }), 'perf[1].fps'],
  [batchOf({ ...sample, timestamp: 'noon' }), 'perf[0].timestamp'],
  [batchOf({ ...sample, screenName: '' }), 'perf[0].screenName'],
  [batchOf({ ...sample, device: { os: 'ios' } }), 'perf[0].device'],
])('refuses the whole of %s', async (body, problem) => {
  const { saved, post } = await startIntake();
  const response = await post(body);
  expect([response.status, await response.text(), saved]).toEqual([400, expect.stringContaining(problem), []]);
});

test('refuses an oversized body', async () => {
  const { post } = await startIntake();
  expect((await post(batchOf(sample).padEnd(SERVER_BOUNDS.messageBytes + 1))).status).toBe(413);
});

test('answers 503 and forwards nothing while storing fails', async () => {
  const forward = vi.fn();
  const { post } = await startIntake({ save: vi.fn().mockImplementationOnce(fail), forward });
  expect((await post(batchOf(sample))).status).toBe(503);
  expect(forward).not.toHaveBeenCalled();
  expect((await post(batchOf(sample))).status).toBe(200);
  expect(forward).toHaveBeenCalledOnce();
});

test('acknowledges although forwarding fails', async () => {
  const { post } = await startIntake({ forward: fail });
  expect(await (await post(batchOf(sample))).json()).toEqual({ stored: 1 });
});

test('outlives a sender that hangs up in mid-body', async () => {
  const { saved, url, post } = await startIntake();
  const partial = request(url, { method: 'POST', headers: { expect: '100-continue' } }).on('error', () => {});
  await once(partial, 'continue');
  partial.write('{"perf": [', () => partial.destroy());
  await post(batchOf(sample));
  expect(saved).toHaveLength(1);
});

test('refuses a foreign page, preflight included, when there is no token', async () => {
  const { saved, url, post } = await startIntake();
  const headers = { origin: 'https://app.example' };
  expect((await fetch(url, { method: 'OPTIONS', headers })).status).toBe(403);
  expect((await post(batchOf(sample), headers)).status).toBe(403);
  expect(saved).toEqual([]);
});

test('refuses a request for a foreign Host, as a page that rebinds its name sends', async () => {
  const { saved, url } = await startIntake();
  const sent = request(url, { method: 'POST', headers: { host: 'app.example' } }).end(batchOf(sample));
  const [response] = await once(sent, 'response');
  expect([response.resume().statusCode, saved]).toEqual([403, []]);
});

test('lets a foreign page through preflight, and then asks for the token', async () => {
  const { url, post } = await startIntake({ token: 'secret' });
  const headers = { origin: 'https://app.example' };
  const preflight = await fetch(url, { method: 'OPTIONS', headers });
  expect(preflight.headers.get('access-control-allow-headers')).toContain('authorization');
  expect((await post(batchOf(sample), headers)).status).toBe(401);
  const response = await post(batchOf(sample), { ...headers, authorization: 'Bearer secret' });
  expect([response.status, response.headers.get('access-control-allow-origin')]).toEqual([200, '*']);
});

test('takes only POST, and leaves other routes to the feed', async () => {
  const { url } = await startIntake();
  expect((await fetch(url)).status).toBe(405);
  expect((await fetch(new URL('/api/market/fear-greed', url))).status).toBe(200);
});
