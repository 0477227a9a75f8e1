import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod';
import { ROOT } from '../../test/support/cli.js';
import type { CorpusApp, Edit } from './app.js';
import { HELD_OUT_APPS } from './held-out.js';
import { plainLabelOf } from './plain/truth.js';
import { digestOf } from './repository.js';

export const HARMLESS_BELOW = 0.02;
export const HARMFUL_FROM = 0.05;

/** `change` and its 95% interval are fractions of the base's CPU time. */
const costSchema = z.object({
  digest: z.string(),
  pairs: z.number(),
  baseMs: z.number(),
  change: z.number(),
  low: z.number(),
  high: z.number(),
});
export type Cost = z.infer<typeof costSchema>;

const fileOf = ({ name }: CorpusApp): string => join(ROOT, 'bench', 'corpus', 'costs', `${name}.json`);

function costsOf(app: CorpusApp): Record<string, Cost> {
  if (!existsSync(fileOf(app))) return {};
  return z.record(z.string(), costSchema).parse(JSON.parse(readFileSync(fileOf(app), 'utf8')));
}

export function costOf(app: CorpusApp, edit: Edit): Cost | undefined {
  const cost = costsOf(app)[edit.name];
  return cost?.digest === digestOf(edit) ? cost : undefined;
}

export function saveCost(app: CorpusApp, edit: Edit, cost: Cost): void {
  writeFileSync(fileOf(app), `${JSON.stringify({ ...costsOf(app), [edit.name]: cost }, null, 2)}\n`);
}

/** The other kinds of harm are so whatever they cost. */
export const isJudgedByCost = ({ intent }: Edit): boolean => intent === 'everyday' || intent === 'costly';

export function labelOf(app: CorpusApp, edit: Edit): 'harmless' | 'harmful' | 'between' {
  if (HELD_OUT_APPS.includes(app)) return plainLabelOf(app, edit);
  if (!isJudgedByCost(edit)) return 'harmful';
  const cost = costOf(app, edit);
  if (!cost) throw new Error(`${app.name}/${edit.name} has no label. Run bench/corpus/label.ts.`);
  if (cost.change < HARMLESS_BELOW) return 'harmless';
  return cost.change >= HARMFUL_FROM ? 'harmful' : 'between';
}
