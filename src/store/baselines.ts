import type { Database } from 'better-sqlite3';
import * as z from 'zod';
import type { RunHeader } from '../core/run/run.js';
import type { RunStore } from './runs.js';

const baselineSchema = z.object({
  name: z.string(),
  scenario: z.string(),
  target: z.string(),
  runId: z.string(),
  createdAt: z.string(),
});

/** A baseline names one run for each scenario and target. */
export type Baseline = z.infer<typeof baselineSchema>;

export class BaselineStore {
  constructor(
    private readonly db: Database,
    private readonly runs: RunStore,
  ) {}

  set(name: string, runs: RunHeader[]): void {
    const insert = this.db.prepare(
      'INSERT OR REPLACE INTO baselines (name, scenario, target, run_id) VALUES (?, ?, ?, ?)',
    );
    // Checked under the write lock, because a prune can come between reading a run and naming it.
    const setAll = this.db.transaction(() => {
      for (const { id, scenario, target } of runs) {
        this.runs.refuseAsBaseline(id);
        insert.run(name, scenario, target, id);
      }
    });
    setAll.immediate();
  }

  list(): Baseline[] {
    const rows = this.db
      .prepare(
        `SELECT name, baselines.scenario, baselines.target, run_id AS runId, created_at AS createdAt
         FROM baselines JOIN runs ON runs.id = run_id ORDER BY name, baselines.scenario`,
      )
      .all();
    return z.array(baselineSchema).parse(rows);
  }

  /** Forgets the name and keeps the runs. False when there was no such baseline. */
  remove(name: string): boolean {
    return this.db.prepare('DELETE FROM baselines WHERE name = ?').run(name).changes > 0;
  }
}
