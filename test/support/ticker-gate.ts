import { join } from 'node:path';
import { cli, writeFiles } from './cli.js';
import { buildTicker, tickerScenario, type Edits } from './react-app.js';
import { workspace } from './workspace.js';

interface Options {
  /** Made on both sides. */
  base?: Edits;
  scenario?: object;
  flags?: string[];
  build?: object;
  files?: Record<string, unknown>;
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
  const sides = ['--base', 'dir:dist', '--head', 'dir:head/dist'];
  const { code, json, stderr } = await cli(folder, ['gate', 'ticker.json', ...sides, '--json', ...flags], env);
  return { folder, code, stderr, report: json.report, advice: json.runs?.[0].advice, ...json.comparisons?.[0] };
}
