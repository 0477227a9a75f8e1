import type { Database, Transaction } from 'better-sqlite3';
import type { TelemetrySample } from '../../server/telemetry/batch.js';
import { PERCENTILES, type FpsPercentiles, type TelemetryFilter } from '../analyse/field-fps.js';

const INSERT = `
  INSERT INTO telemetry (received_at, timestamp, screen, app_version, fps, extra) VALUES (?, ?, ?, ?, ?, ?)`;

// FPS takes few distinct values, so counting them along the index first leaves the windows little to do.
const SELECT_PERCENTILES = `
  WITH counted AS (
    SELECT screen, app_version, fps, count(*) AS samples FROM telemetry
    WHERE @sinceMs IS NULL OR received_at >= @sinceMs
    GROUP BY screen, app_version, fps
  ), ranked AS (
    SELECT screen, app_version, fps, sum(samples) OVER (series ORDER BY fps) AS rank, sum(samples) OVER series AS total
    FROM counted WINDOW series AS (PARTITION BY screen, app_version)
  )
  SELECT screen, app_version AS appVersion, max(total) AS samples,
    ${PERCENTILES.map((percent) => `min(fps) FILTER (WHERE rank * 100 >= total * ${percent}) AS p${percent}`).join()}
  FROM ranked GROUP BY screen, app_version`;

// Puts version 1.10 after 1.9.
const { compare } = new Intl.Collator('en', { numeric: true });

export class TelemetryStore {
  private readonly insertAll: Transaction<(samples: TelemetrySample[], receivedAtMs: number) => void>;

  constructor(private readonly db: Database) {
    const insert = db.prepare(INSERT);
    this.insertAll = db.transaction((samples: TelemetrySample[], receivedAtMs: number) => {
      for (const { timestamp, screenName, appVersion, fps, extra } of samples) {
        const extraJson = Object.keys(extra).length > 0 ? JSON.stringify(extra) : null;
        insert.run(receivedAtMs, timestamp, screenName, appVersion, fps, extraJson);
      }
    });
  }

  /** All or nothing. Once this returns, killing the process cannot lose the samples. */
  save(samples: TelemetrySample[]): void {
    this.insertAll.immediate(samples, Date.now());
  }

  percentiles({ sinceMs }: TelemetryFilter = {}): FpsPercentiles[] {
    return this.db
      .prepare<object, FpsPercentiles>(SELECT_PERCENTILES)
      .all({ sinceMs: sinceMs ?? null })
      .sort((a, b) => compare(a.screen, b.screen) || compare(a.appVersion, b.appVersion));
  }
}
