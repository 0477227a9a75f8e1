import { basename } from 'node:path';
import type { Summary } from '../analyse/metrics/summary.js';
import { UsageError } from '../core/errors.js';
import type { Run } from '../core/run/run.js';
import { digestOf, foreignRun, type Reading } from '../store/portable/foreign/foreign-run.js';
import { readImport } from '../store/portable/read-import.js';
import { unpack } from '../store/portable/unpack.js';
import { withStore } from '../store/store.js';

export interface ImportJob {
  files: string[];
  db: string;
  cwd: string;
  scenario?: string | undefined;
  baseline?: string | undefined;
}

export interface Imported {
  runs: { run: Run; metrics: Summary['metrics']; added: boolean }[];
  baselines: string[];
}

interface Source {
  file: string;
  readings: Reading[];
}

/** Every file is read before any is stored, so a bad one leaves the database as it was. */
export async function importRuns(job: ImportJob): Promise<Imported> {
  for (const flag of ['scenario', 'baseline'] as const)
    if (job[flag]?.trim() === '') throw new UsageError(`--${flag} needs a name.`);
  const read = [...new Set(job.files)].map((file) => ({ file, content: readImport(file) }));
  const ours = read.flatMap(({ content }) => (Array.isArray(content) ? [] : [content]));
  const sources = read.flatMap(({ file, content }) => (Array.isArray(content) ? [{ file, readings: content }] : []));
  if (job.scenario !== undefined && (ours.length > 0 || sources.some(({ readings }) => readings.length > 1)))
    throw new UsageError('--scenario names one test, and these files name their own. Leave it out.');
  const exports = [...ours, { runs: foreignRuns(sources, job), baselines: [], traces: {} }];
  const runs = [...new Map(exports.flatMap((each) => each.runs).map((run) => [run.id, run])).values()];

  return withStore(job.db, (store) =>
    store.atomically(() => {
      const added = new Set(exports.flatMap((each) => unpack(each, store)));
      if (job.baseline !== undefined) store.baselines.set(job.baseline, baselineRuns(runs));
      const names = [...ours.flatMap(({ baselines }) => baselines.map(({ name }) => name)), job.baseline ?? []].flat();
      return {
        runs: runs.map((run) => ({ run, metrics: store.runs.metricsOf(run.id), added: added.has(run.id) })),
        baselines: [...new Set(names)],
      };
    }),
  );
}

function foreignRuns(sources: Source[], { scenario, cwd }: ImportJob): Run[] {
  const now = Date.now();
  return (scenario === undefined ? sources : pooled(sources)).flatMap(({ file, readings }, index) =>
    readings.map((reading) =>
      foreignRun(reading, {
        scenario: scenario?.trim() ?? reading.name ?? basename(file).replace(/(?<=.)(\.[a-z]+)?(\.gz)?$/i, ''),
        label: basename(file),
        batch: digestOf([scenario, readings, readings[0]?.name ?? basename(file)]),
        // In the order given, so that a history can be imported in one go.
        importedAt: new Date(now - sources.length + index + 1).toISOString(),
        cwd,
      }),
    ),
  );
}

/** A trace or a dump is one iteration, and it takes several to tell a change from noise. */
function pooled(sources: Source[]): Source[] {
  const readings = sources.flatMap((source) => source.readings);
  const [first] = readings;
  const alike = readings.every(({ tool }) => tool === first?.tool && (tool === 'chrome-trace' || tool === 'gfxinfo'));
  if (!first || !alike || sources.length < 2) return sources;
  const file = `${sources[0]?.file} and ${sources.length - 1} more`;
  return [{ file, readings: [{ ...first, iterations: readings.flatMap(({ iterations }) => iterations) }] }];
}

function baselineRuns(runs: Run[]): Run[] {
  const heads = runs.filter(({ role }) => role === 'head');
  const twin = heads.find(
    (run) => heads.find(({ scenario, target }) => scenario === run.scenario && target === run.target) !== run,
  );
  if (!twin) return heads;
  throw new UsageError(
    `These files hold several runs of "${twin.scenario}", and a baseline takes one. Import them one at a time, or without --baseline.`,
  );
}
