import { existsSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { UsageError } from '../errors.js';
import { MEGABYTE } from '../input/read-text.js';
import type { Result } from '../report/result.js';
import type { Run } from '../run/run.js';
import { tracePath } from '../store/store.js';
import { FORMAT, FORMAT_VERSION, MAX_EXPORT_BYTES, type Export, type Suite } from './format.js';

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
  return { format: FORMAT, version: FORMAT_VERSION, runs: distinct, baselines, traces: Object.fromEntries(traces) };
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
  const parts = [...content.runs, ...Object.values(content.traces)];
  if (parts.reduce((size, part) => size + Buffer.byteLength(JSON.stringify(part)), 0) > MAX_EXPORT_BYTES - MEGABYTE) {
    throw new UsageError(
      `These runs come to more than ${MAX_EXPORT_BYTES / MEGABYTE} MB, which could not be read back. Export fewer, or run \`cv-bench prune\` first.`,
    );
  }
  const bytes = Buffer.from(`${JSON.stringify(content)}\n`);
  return /\.gz$/i.test(file) ? gzipSync(bytes) : bytes;
}
