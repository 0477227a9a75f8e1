import { expect, test, vi } from 'vitest';
import { UsageError } from '../core/errors.js';
import type { Context } from './context.js';
import { withTelemetryIntake } from './telemetry-intake.js';

test.each([
  [{ host: '0.0.0.0', token: '' }, 'needs a token'],
  [{ host: '', token: '' }, 'needs a token'],
  [{ host: '127.0.0.1', token: 'two words' }, 'printable ASCII'],
  [{ host: '127.0.0.1', token: '', otlp: 'not a url' }, 'takes the URL'],
])('refuses %o before anything is opened', async ({ token, ...flags }, message) => {
  vi.stubEnv('CV_BENCH_TOKEN', token);
  const work = vi.fn();
  const outcome = withTelemetryIntake({} as Context, flags, work);
  await expect(outcome).rejects.toThrow(UsageError);
  await expect(outcome).rejects.toThrow(message);
  expect(work).not.toHaveBeenCalled();
});
