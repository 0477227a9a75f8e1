import { resolve } from 'node:path';
import * as z from 'zod';
import { exitCodeFor, type Entry, type Result as Model } from '../../analyse/result.js';
import { EXIT } from '../../core/exit-code.js';
import { validate } from '../../core/input/validate.js';
import { PASSES } from '../../core/run/run.js';
import { ENGINES } from '../../core/targets.js';
import { resultJson } from '../../report/json.js';
import { gateScenarios } from '../gate.js';
import { runScenarios, type MeasureJob } from '../run.js';
import type { GateOptions, Result, RunOptions } from './types.js';

const text = z.string().min(1);
const optionsSchema = z.strictObject({
  scenarios: z.array(text).default([]),
  cwd: text.default('.'),
  db: text.default('.cv-bench/runs.db'),
  target: text.optional(),
  engine: z.enum(ENGINES).optional(),
  pass: z.array(z.enum(PASSES)).min(1).optional(),
  iterations: z.int().min(1).max(1000).optional(),
  cache: z.boolean().optional(),
  strict: z.boolean().default(false),
  signal: z.instanceof(AbortSignal).default(() => new AbortController().signal),
});
const runSchema = optionsSchema.extend({ variant: text.optional(), baseline: text.optional() });
const gateSchema = optionsSchema.extend({
  base: text,
  head: text.optional(),
  experiment: z.number().min(0).optional(),
});

const OUTCOMES = new Map<number, Result['outcome']>([
  [EXIT.ok, 'passed'],
  [EXIT.regression, 'regressed'],
  [EXIT.inconclusive, 'inconclusive'],
]);

export function run(options: RunOptions): Promise<Result> {
  const checked = validate(runSchema, { file: 'The options of run()', value: options });
  return measure('run', checked, (job) => runScenarios({ ...checked, ...job }));
}

export function gate(options: GateOptions): Promise<Result> {
  const checked = validate(gateSchema, { file: 'The options of gate()', value: options });
  return measure('comparison', checked, (job) => gateScenarios({ ...checked, ...job }));
}

async function measure(
  kind: Model['kind'],
  { strict, pass, ...options }: z.output<typeof optionsSchema>,
  work: (job: MeasureJob) => Promise<Entry[]>,
): Promise<Result> {
  const { signal, cwd, db } = options;
  signal.throwIfAborted();
  const inOrder = pass && PASSES.filter((name) => pass.includes(name));
  const job = { ...options, pass: inOrder, cwd: resolve(cwd), db: resolve(cwd, db) };
  const entries = await work(job).finally(() => signal.throwIfAborted());
  const result: Model = { kind, command: '', entries };
  const exitCode = exitCodeFor(result, strict);
  return { ...resultJson(result), outcome: OUTCOMES.get(exitCode) ?? 'not-measured', exitCode };
}
