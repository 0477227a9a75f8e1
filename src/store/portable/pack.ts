import { existsSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import type { Result } from '../../analyse/result.js';
import { UsageError } from '../../core/errors.js';
import { measureJson } from '../../core/input/measure-json.js';
import { LIMITS, MEGABYTE } from '../../core/limits.js';
import type { Run } from '../../core/run/run.js';
import { tracePath } from '../store.js';
import { EXPORT_FORMAT, type Export, type Suite } from './format.js';

export function traceNames({ iterations }: Run): string[] {
  return iterations.flatMap((iteration) => ('samples' in iteration ? (iteration.traceFile ?? []) : []));
}

/** Runs with the traces that lie beside the database `db`. */
export function packRuns(runs: Export['runs'], baselines: Export['baselines'], db: string): Export {
  const distinct = [...new Map(runs.map((run) => [run.id, run])).values()];
  const traces = distinct
    .flatMap(traceNames)
    .filter((name) => existsSync(tracePath(db, name)))
    .map((name) => [name, readFileSync(tracePath(db, name), 'base64')] as const);
  return { ...EXPORT_FORMAT, runs: distinct, baselines, traces: Object.fromEntries(traces) };
}

export function packResult({ kind, command, entries }: Result, suite: Suite, db: string): Export {
  const runs = entries.flatMap(({ base, head }) => (base ? [base, head] : [head]));
  const pairs = entries.map(({ head, base, isNew, accepted }) => ({
    head: head.id,
    base: base && { id: base.id, label: base.label },
    isNew,
    accepted,
  }));
  return { ...packRuns(runs, [], db), result: { ...suite, kind, command, entries: pairs } };
}

/** The bytes of an export, gzipped when the file's name says so. */
export function encodeExport(content: Export, file: string): Uint8Array {
  const tooMuch = (limit: string): UsageError =>
    new UsageError(
      `These runs come to more than ${limit}, which could not be read back. Export fewer, or run \`cv-bench prune\` first.`,
    );
  // Part by part, because the whole may be longer than a string can be.
  const parts = [...content.runs, ...Object.values(content.traces)];
  if (parts.reduce((size, part) => size + Buffer.byteLength(JSON.stringify(part)), MEGABYTE) > LIMITS.importBytes)
    throw tooMuch(`${LIMITS.importBytes / MEGABYTE} MB`);
  const text = `${JSON.stringify(content)}\n`;
  if (measureJson(text).values > LIMITS.jsonValues) throw tooMuch(`${LIMITS.jsonValues / 1e6} million values`);
  return /\.gz$/i.test(file) ? gzipSync(text) : Buffer.from(text);
}
