import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod';
import { median } from '../../../src/analyse/stats/describe.js';
import { ROOT, writeFiles } from '../../../test/support/cli.js';
import type { CorpusApp, Edit } from '../app.js';
import { digestOf } from '../repository.js';

const FOLDER = join(ROOT, 'bench', 'corpus', 'truths');

const figuresSchema = z.object({
  loadMs: z.number(),
  /** By input step, as `contentMs` is. */
  responseMs: z.array(z.number()),
  contentMs: z.array(z.number()),
  stepsMs: z.number(),
  cpuMs: z.number(),
  requests: z.number(),
  heapGrowthBytes: z.number().optional(),
});
const truthSchema = z.object({ digest: z.string(), base: figuresSchema, head: figuresSchema });

export type Figures = z.infer<typeof figuresSchema>;
export type Truth = z.infer<typeof truthSchema>;

export function mediansOf(runs: Figures[]): Figures {
  const middle = (read: (run: Figures) => number | undefined): number =>
    Math.round(median(runs.flatMap((run) => read(run) ?? [])));
  const byStep = (key: 'responseMs' | 'contentMs'): number[] =>
    (runs[0]?.[key] ?? []).map((_, step) => middle((run) => run[key][step]));
  return {
    loadMs: middle((run) => run.loadMs),
    responseMs: byStep('responseMs'),
    contentMs: byStep('contentMs'),
    stepsMs: middle((run) => run.stepsMs),
    cpuMs: middle((run) => run.cpuMs),
    requests: middle((run) => run.requests),
    ...(runs[0]?.heapGrowthBytes !== undefined && { heapGrowthBytes: middle((run) => run.heapGrowthBytes) }),
  };
}

function truthsOf(app: CorpusApp): Record<string, Truth> {
  const path = join(FOLDER, `${app.name}.json`);
  return existsSync(path) ? z.record(z.string(), truthSchema).parse(JSON.parse(readFileSync(path, 'utf8'))) : {};
}

/** Undefined until the edit has been measured in its present form. */
export function truthOf(app: CorpusApp, edit: Edit): Truth | undefined {
  const truth = truthsOf(app)[edit.name];
  return truth?.digest === digestOf(edit) ? truth : undefined;
}

export function saveTruth(app: CorpusApp, edit: Edit, base: Figures, head: Figures): void {
  const truths = { ...truthsOf(app), [edit.name]: { digest: digestOf(edit), base, head } };
  writeFiles(FOLDER, { [`${app.name}.json`]: `${JSON.stringify(truths, null, 2)}\n` });
}
