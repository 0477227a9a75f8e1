import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { messageOf } from '../../src/core/errors.js';
import { cacheFolder } from '../../src/core/system/cache.js';
import { ROOT } from '../../test/support/cli.js';

const MAX_MINUTES = 10;
const EXIT_UNFINISHED = 2;

const rowSchema = z.record(z.string(), z.union([z.string(), z.number(), z.boolean()]));
const savedSchema = z.object({ key: z.string(), rows: z.record(z.string(), rowSchema) });

/** The result of one case. A `false` in it fails the benchmark. */
export type Row = z.infer<typeof rowSchema>;

interface Cases {
  benchmark: string;
  names: string[];
  /** An upper estimate. A case starts only while this much of the ten minutes is left. */
  minutesEach: number;
}

/** Changes with the commit, and with every uncommitted edit to a tracked file. */
export function checkoutDigest(): string {
  const git = (...args: string[]): Buffer => execFileSync('git', args, { cwd: ROOT, maxBuffer: 2 ** 28 });
  return createHash('sha256').update(git('rev-parse', 'HEAD')).update(git('diff', 'HEAD')).digest('hex').slice(0, 16);
}

/** The cases that the command line names, or else the defaults. */
export function chosen(asked: string[], known: string[], defaults = known): string[] {
  const unknown = asked.find((name) => !known.includes(name));
  if (unknown !== undefined) throw new Error(`There is no case ${unknown}. Choose from: ${known.join(', ')}.`);
  return asked.length > 0 ? asked : defaults;
}

/**
 * Runs the cases in order, prints their table and sets the exit code. When time runs out it returns nothing, and the
 * same command on the same code resumes from the user's cache.
 */
export async function runCases(
  { benchmark, names, minutesEach }: Cases,
  run: (name: string) => Row | Promise<Row>,
): Promise<Row[] | undefined> {
  const file = join(cacheFolder('bench-progress'), `${benchmark}.json`);
  const key = JSON.stringify([checkoutDigest(), process.version, process.argv.slice(2)]);
  const saved = existsSync(file) ? savedSchema.parse(JSON.parse(readFileSync(file, 'utf8'))) : undefined;
  const rows: Record<string, Row> = saved?.key === key ? saved.rows : {};

  for (const name of names.filter((each) => !(each in rows))) {
    if (process.uptime() / 60 + minutesEach > MAX_MINUTES) {
      console.log(`${Object.keys(rows).length} of ${names.length} cases are done. Run it again to continue.`);
      process.exitCode = EXIT_UNFINISHED;
      return undefined;
    }
    try {
      rows[name] = await run(name);
    } catch (error) {
      console.log(`${name}: ${messageOf(error)}`);
      rows[name] = { completed: false };
    }
    console.log(`${name}: ${JSON.stringify(rows[name])}`);
    writeFileSync(file, JSON.stringify({ key, rows }));
  }
  rmSync(file, { force: true });
  console.table(rows);
  if (Object.values(rows).some((row) => Object.values(row).includes(false))) process.exitCode = 1;
  return Object.values(rows);
}
