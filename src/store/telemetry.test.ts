import fc from 'fast-check';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import type { TelemetrySample } from '../../server/telemetry/batch.js';
import { PERCENTILES } from '../analyse/field-fps.js';
import { openDatabase } from './database.js';
import { TelemetryStore } from './telemetry.js';

function sample(fps: number, screenName = 'Markets', appVersion = '1.9'): TelemetrySample {
  return { fps, timestamp: 0, screenName, appVersion, extra: {} };
}

function openStore() {
  const dir = mkdtempSync(join(tmpdir(), 'cv-bench-telemetry-'));
  const db = openDatabase(join(dir, 'runs.db'));
  onTestFinished(() => {
    db.close();
    rmSync(dir, { recursive: true });
  });
  return { db, store: new TelemetryStore(db) };
}

test('gives the same percentiles as sorting the samples', () => {
  const { store } = openStore();
  let screens = 0;
  const property = fc.property(fc.array(fc.nat(60), { minLength: 1, maxLength: 300, size: 'max' }), (values) => {
    const screen = String(screens++);
    store.save(values.map((fps) => sample(fps, screen)));
    const sorted = values.toSorted((a, b) => a - b);
    const expected = PERCENTILES.map((p) => [`p${p}`, sorted[Math.ceil((sorted.length * p) / 100) - 1]]);
    expect(store.percentiles().filter((row) => row.screen === screen)).toEqual([
      { screen, appVersion: '1.9', samples: values.length, ...Object.fromEntries(expected) },
    ]);
  });
  fc.assert(property, { seed: 1 });
});

test('groups by screen and version, in version order, and filters by time of arrival', () => {
  const { store } = openStore();
  const now = vi.spyOn(Date, 'now').mockReturnValue(1000);
  onTestFinished(() => now.mockRestore());
  store.save([sample(10, 'Markets', '1.10'), sample(20)]);
  now.mockReturnValue(2000);
  store.save([sample(30, 'Coin', '')]);

  const medians = (filter = {}) => store.percentiles(filter).map((row) => row.p50);
  expect(medians()).toEqual([30, 20, 10]);
  expect(medians({ sinceMs: 2000 })).toEqual([30]);
  expect(medians({ sinceMs: 2001 })).toEqual([]);
});

test('keeps the fields it has no column for', () => {
  const { db, store } = openStore();
  store.save([sample(60), { ...sample(60), extra: { renderCount: 3 } }]);
  expect(db.prepare('SELECT extra FROM telemetry ORDER BY id').pluck().all()).toEqual([null, '{"renderCount":3}']);
});

test('stores none of a batch that fails part way', () => {
  const { store } = openStore();
  expect(() => store.save([sample(60), sample(NaN)])).toThrow();
  expect(store.percentiles()).toEqual([]);
});
