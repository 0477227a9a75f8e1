import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { compare } from '../../src/analyse/compare/compare.js';
import { entryOf, exitCodeFor } from '../../src/analyse/result.js';
import type { Run } from '../../src/core/run/run.js';
import type { Sides } from '../../src/core/run/sides.js';
import { withStore } from '../../src/store/store.js';
import { cli, writeFiles } from './cli.js';
import { buildTicker, tickerScenario, type Edits } from './react-app.js';
import { readRecording, recordingFile, writeRecording } from './recordings.js';
import { warm } from './warm.js';
import { workspace } from './workspace.js';

interface Options {
  /** Made on both sides. */
  base?: Edits;
  scenario?: object;
  flags?: string[];
  build?: object;
  files?: Record<string, unknown>;
  /** With it, the real command runs. */
  env?: Record<string, string>;
}

/** Two replays of each side are enough where a test knows that its counts repeat. */
const QUICK = ['--pass', 'count', '--iterations', '2'];

/** Gates an edit of the ticker app, as two built folders. */
export async function gateTicker(
  edits: Edits,
  { base = {}, scenario, flags = QUICK, build, files, env }: Options = {},
) {
  const folder = workspace();
  await Promise.all([buildTicker(folder, base, build), buildTicker(join(folder, 'head'), [base, edits], build)]);
  writeFiles(folder, { 'ticker.json': tickerScenario(scenario), ...files });
  const args = ['gate', 'ticker.json', '--base', 'dir:dist', '--head', 'dir:head/dist', '--json', ...flags];
  const { code, json, stderr } = await (env ? cli(folder, args, env) : warm(folder, args));
  return { folder, code, stderr, report: json.report, advice: json.runs?.[0].advice, ...json.comparisons?.[0] };
}

/** The two runs of that gate, as they were stored. */
export async function measureTicker(edits: Edits, options: Options = {}): Promise<Sides<Run>> {
  const { folder, baseRun, headRun } = await gateTicker(edits, options);
  return withStore(join(folder, '.cv-bench', 'runs.db'), ({ runs }) => ({
    base: runs.get(baseRun)!,
    head: runs.get(headRun)!,
  }));
}

/** The same from test/recordings/ticker, where a gate that is new is recorded. Delete the folder's files to record all again. */
export async function recordedTicker(edits: Edits, options: Options = {}): Promise<Sides<Run>> {
  const name = `ticker/${createHash('sha256')
    .update(JSON.stringify([edits, options]))
    .digest('hex')
    .slice(0, 10)}`;
  if (!existsSync(recordingFile(name))) {
    if (process.env.CI) throw new Error(`There is no recording ${name}. Run this test outside CI, and commit it.`);
    writeRecording(name, await measureTicker(edits, options));
  }
  return readRecording(name);
}

/** Judges a recorded gate by today's rule, with no browser. */
export async function judgeTicker(edits: Edits, options: Options = {}) {
  const { base, head } = await recordedTicker(edits, options);
  const comparison = compare(base, head);
  const entry = entryOf(head, { base, comparison });
  const code = exitCodeFor({ kind: 'comparison', command: '', entries: [entry] }, options.flags?.includes('--strict'));
  return { code, advice: entry.summary.advice, ...comparison };
}
