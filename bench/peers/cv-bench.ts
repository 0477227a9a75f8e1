import { join } from 'node:path';
import type { Verdict } from '../../src/analyse/compare/comparison.js';
import { writeFiles } from '../../test/support/cli.js';
import { timedCli } from '../support/timed-cli.js';
import type { Outcome, Sides, Tool } from './tool.js';
import { SCENARIO } from './workload.js';

const SAID: Record<Verdict, Outcome['said']> = {
  regressed: 'slower',
  improved: 'faster',
  unchanged: 'same',
  inconclusive: 'unsure',
};

export async function gate(
  { base, head }: Sides,
  flags: string[] = [],
): Promise<{ verdict: Verdict; change: number | undefined; seconds: number }> {
  writeFiles(head, { 'ticker.json': SCENARIO });
  const args = ['gate', 'ticker.json', '--base', `dir:${join(base, 'dist')}`, ...flags];
  const { verdict, comparisons, seconds } = await timedCli(head, args);
  if (!verdict) throw new Error('The gate gave no verdict.');
  return { verdict, change: comparisons?.[0]?.metrics['cpu-time']?.change ?? undefined, seconds };
}

/** A gate to its end, causes and the report included. */
export const cvBench =
  (flags: string[]): Tool =>
  async (sides) => {
    const { verdict, change, seconds } = await gate(sides, flags);
    return { said: SAID[verdict], change, seconds };
  };
