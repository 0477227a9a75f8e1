import type { IncomingMessage, ServerResponse } from 'node:http';
import { readBody, sendText } from '../http-messages.js';
import { SERVER_BOUNDS } from '../input-bounds.js';
import { refusalFor } from './access.js';
import { parseBatch, type TelemetrySample } from './batch.js';
import { groupCommits } from './group-commit.js';

export interface IntakeOptions {
  /** Stores all of the samples before it returns, or none of them and throws. */
  save(samples: TelemetrySample[]): void;
  token?: string;
  /** Gets the samples after they were stored and acknowledged. */
  forward?(samples: TelemetrySample[]): void;
}

export interface TelemetryIntake {
  /** For `startServer`: answers `/api/telemetry`, and returns false for any other path. */
  handle: (request: IncomingMessage, response: ServerResponse) => boolean;
}

const PREFLIGHT = {
  'access-control-allow-methods': 'POST',
  'access-control-allow-headers': 'authorization, content-type',
  'access-control-max-age': '7200',
};

export function createTelemetryIntake(options: IntakeOptions): TelemetryIntake {
  const store = groupCommits<TelemetrySample>((samples) => options.save(samples));

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const refusal = refusalFor(request, options.token);
    // Safe for any origin: no cookie is involved, and no answer holds stored data.
    response.setHeader('access-control-allow-origin', '*');
    if (refusal?.status === 401) response.setHeader('www-authenticate', 'Bearer');
    if (refusal) return sendText(response, refusal.status, refusal.reason);
    if (request.method === 'OPTIONS') return void response.writeHead(204, PREFLIGHT).end();
    if (request.method !== 'POST') return sendText(response.setHeader('allow', 'POST, OPTIONS'), 405, 'Use POST.');

    const body = await readBody(request);
    if (body === undefined)
      return sendText(response, 413, `Split the batch: the limit is ${SERVER_BOUNDS.messageBytes} bytes.`);
    const batch = parseBatch(body);
    if ('problem' in batch) return sendText(response, 400, batch.problem);

    try {
      await store(batch.samples);
    } catch {
      return sendText(response.setHeader('retry-after', '5'), 503, 'The samples were not stored. Send them again.');
    }
    response.setHeader('content-type', 'application/json').end(JSON.stringify({ stored: batch.samples.length }));
    options.forward?.(batch.samples);
  }

  return {
    handle(request, response) {
      if (request.url?.split('?', 1)[0] !== '/api/telemetry') return false;
      answer(request, response).catch(() => {
        // Either the sender hung up in mid-body, or forwarding failed, which must not take back an acknowledgement.
        if (!response.writableEnded) response.destroy();
      });
      return true;
    },
  };
}
