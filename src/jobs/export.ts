import { MeasureError, UsageError } from '../core/errors.js';
import type { RunHeader } from '../core/run/run.js';
import { renderCsv } from '../report/csv.js';
import { encodeExport, packRuns } from '../store/portable/pack.js';
import type { Store } from '../store/store.js';

export interface ExportJob {
  /** Run ids and baseline names. With none, the runs of the latest command. */
  references: string[];
  all?: boolean | undefined;
  /** Its name decides the format. */
  out: string;
}

export interface Exported {
  content: string | Uint8Array;
  runs: string[];
  baselines: string[];
}

export function exportStored(store: Store, job: ExportJob): Exported {
  const headers = chosen(store, job);
  const ids = headers.map(({ id }) => id);
  if (/\.csv$/i.test(job.out)) {
    const content = renderCsv(headers.map((header) => ({ header, metrics: store.runs.metricsOf(header.id) })));
    return { content, runs: ids, baselines: [] };
  }
  const baselines = store.baselines
    .list()
    .filter(({ name }) => job.all || job.references.includes(name))
    .map(({ name, runId }) => ({ name, runId }));
  const runs = ids
    .flatMap((id) => store.runs.get(id) ?? [])
    .map((run) => (run.iterations.length > 0 ? run : { ...run, metrics: store.runs.metricsOf(run.id) }));
  return {
    content: encodeExport(packRuns(runs, baselines, store.path), job.out),
    runs: ids,
    baselines: [...new Set(baselines.map(({ name }) => name))],
  };
}

/** The head of a gate comes with its base, so that its report can be written elsewhere. */
function chosen(store: Store, { references, all }: ExportJob): RunHeader[] {
  if (all && references.length > 0) throw new UsageError('Name runs or give --all, not both.');
  const heads = references.length > 0 ? references.flatMap((name) => store.find(name)) : all ? [] : store.find();
  const headers = all ? store.runs.all() : heads.flatMap((head) => [store.runs.partnerOf(head) ?? [], head].flat());
  if (headers.length === 0) throw new MeasureError(`${store.path} holds no runs yet. Make one with \`cv-bench run\`.`);
  return [...new Map(headers.map((header) => [header.id, header])).values()];
}
