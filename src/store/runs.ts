import type { Database } from 'better-sqlite3';
import { gunzipSync, gzipSync } from 'node:zlib';
import * as z from 'zod';
import { figuresOf, type Summary } from '../analyse/metrics/summary.js';
import { MeasureError } from '../core/errors.js';
import {
  headerOf,
  iterationSchema,
  runHeaderSchema,
  type Iteration,
  type Run,
  type RunHeader,
} from '../core/run/run.js';
import { decodeStored } from './failures.js';
import { migrateRun } from './migrate-run.js';
import { storedMetricsSchema } from './stored-metrics.js';

const blobSchema = z.instanceof(Buffer);

/** Runs from a history branch were made by no command here. */
export const PULLED_BATCH = 'pulled';

export class RunStore {
  constructor(private readonly db: Database) {}

  /** Writes a run's header, and its summary once it has ended. Iterations are added one by one. */
  save(run: Run, metrics?: Summary['metrics']): void {
    const header = headerOf(run);
    const summary = run.status === 'running' ? null : JSON.stringify(metrics ?? figuresOf(run));
    this.db
      .prepare(
        `INSERT INTO runs (id, batch, scenario, target, role, status, created_at, header, summary)
         VALUES (:id, :batch, :scenario, :target, :role, :status, :createdAt, :header, :summary)
         ON CONFLICT (id) DO UPDATE SET status = excluded.status, header = excluded.header, summary = excluded.summary`,
      )
      .run({ ...header, header: JSON.stringify(header), summary });
  }

  /**
   * Stores a whole run that was made elsewhere; one that was pruned there has `metrics` and no iterations.
   * False, with nothing changed, when it is here already. A copy that was taken before the run ended is replaced, and so
   * is a pulled one when the samples come.
   */
  add(run: Run, metrics?: Summary['metrics']): boolean {
    if (run.status !== 'running') this.db.prepare(`DELETE FROM runs WHERE id = ? AND status = 'running'`).run(run.id);
    if (run.status === 'complete' && run.iterations.length > 0)
      this.db.prepare('DELETE FROM runs WHERE id = ? AND batch = ?').run(run.id, PULLED_BATCH);
    if (this.db.prepare('SELECT 1 FROM runs WHERE id = ?').get(run.id)) return false;
    const figures = run.iterations.length === 0 ? metrics : undefined;
    this.save(run, figures);
    if (Object.keys(figures ?? {}).length > 0)
      this.db.prepare('UPDATE runs SET pruned_at = ? WHERE id = ?').run(new Date().toISOString(), run.id);
    run.iterations.forEach((iteration, position) => this.addIteration(run.id, position, iteration));
    return true;
  }

  refusePruned(id: string): void {
    if (this.db.prepare('SELECT 1 FROM runs WHERE id = ? AND pruned_at NOTNULL').get(id)) {
      throw new MeasureError(
        `Run ${id} was pruned or pulled from a history branch, so it has no samples. Its figures remain in \`cv-bench history\`; measure it again for anything more.`,
      );
    }
  }

  /** Goes by what is stored, because the caller's copy may be out of date or come from a file. */
  refuseAsBaseline(id: string): void {
    const status = this.db.prepare('SELECT status FROM runs WHERE id = ?').pluck().get(id);
    if (status !== 'complete') {
      throw new MeasureError(
        `Run ${id} did not finish (${String(status)}), so it cannot be a baseline. Run it again, or name another run.`,
      );
    }
    this.refusePruned(id);
  }

  /** Makes runs count as those of one command. */
  rebatch(ids: string[], batch: string): void {
    const update = this.db.prepare(`UPDATE runs SET batch = ?, header = json_set(header, '$.batch', ?) WHERE id = ?`);
    for (const id of ids) update.run(batch, batch, id);
  }

  /** Each metric's value when the run ended. It outlives the iterations of a pruned run. */
  metricsOf(id: string): Summary['metrics'] {
    const text = this.db.prepare('SELECT summary FROM runs WHERE id = ?').pluck().get(id);
    return typeof text === 'string' ? decodeStored(storedMetricsSchema, () => text) : {};
  }

  /** Oldest first. */
  all(): RunHeader[] {
    return this.headers('ORDER BY created_at, rowid');
  }

  /** In place of any that the run had there. */
  addIteration(runId: string, position: number, iteration: Iteration): void {
    this.db
      .prepare('INSERT OR REPLACE INTO iterations (run_id, position, iteration) VALUES (?, ?, ?)')
      .run(runId, position, gzipSync(JSON.stringify(iteration)));
  }

  get(id: string): Run | undefined {
    const [header] = this.headers('WHERE id = ?', id);
    if (!header) return undefined;
    const blobs = this.db
      .prepare('SELECT iteration FROM iterations WHERE run_id = ? ORDER BY position')
      .pluck()
      .all(id);
    const iterations = blobs.map((blob) => decodeStored(iterationSchema, () => gunzipSync(blobSchema.parse(blob))));
    return migrateRun({ ...header, iterations });
  }

  /** The head runs of the latest command: one for each of its scenarios. */
  latest(): RunHeader[] {
    return this.headers(
      `WHERE role = 'head' AND batch = (SELECT batch FROM runs WHERE batch <> ? ORDER BY created_at DESC, rowid DESC LIMIT 1) ORDER BY rowid`,
      PULLED_BATCH,
    );
  }

  /** The base that a run took turns with. */
  partnerOf({ batch, pairing, id }: RunHeader): RunHeader | undefined {
    if (pairing === undefined) return undefined;
    return this.headers(`WHERE batch = ? AND role = 'base' AND id <> ?`, batch, id).find(
      (other) => other.pairing === pairing,
    );
  }

  private headers(clause: string, ...values: string[]): RunHeader[] {
    const rows = this.db
      .prepare(`SELECT header FROM runs ${clause}`)
      .pluck()
      .all(...values);
    return rows.map((text) => decodeStored(runHeaderSchema, () => text));
  }
}
