// From an app with no scenario, `explore` must reach each harmful edit within two minutes, and its scenarios must then fail it.
// Usage: explored.ts [apps or app/edit...]. It goes on when run again.
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Explored } from '../../src/jobs/explore/explore.js';
import { cli, scratch, writeFiles } from '../../test/support/cli.js';
import { runCases, type Row } from '../support/cases.js';
import { appsNamed } from './corpus.js';
import { labelOf } from './labels.js';
import { git, repositoryOf } from './repository.js';

const MIN_SHARE = 0.8;
const MAX_SECONDS = 120;

const asked = process.argv.slice(2);
const cases = appsNamed([])
  .flatMap((app) => app.edits.map((edit) => ({ app, edit, name: `${app.name}/${edit.name}` })))
  .filter(({ app, name }) => asked.length === 0 || asked.includes(app.name) || asked.includes(name))
  .filter(({ app, edit }) => labelOf(app, edit) === 'harmful');

async function explore(name: string): Promise<Row> {
  const { app, edit } = cases.find((each) => each.name === name) ?? {};
  if (!app || !edit) throw new Error('There is no such edit.');
  const [repository, { path, remove }] = [await repositoryOf(app, [edit]), scratch()];
  git(path, 'clone', '--quiet', '--branch', edit.name, repository, '.');
  rmSync(join(path, 'scenario.json'));
  writeFiles(path, {
    'cv-bench.config.json': { app: app.scenario.app, scenarios: ['cv-bench'] },
    'cv-bench/.keep': '',
  });
  const sides = ['--base', 'origin/main', '--target', app.target, '--json'];
  const fromMs = performance.now();
  const { json, stderr } = await cli(path, ['explore', ...sides]);
  const seconds = Math.round((performance.now() - fromMs) / 1000);
  const { scenarios = [], lines } = (json ?? {}) as Partial<Explored>;
  if (scenarios.length === 0) console.log(stderr);
  const faults = (edit.fault ?? []).map(
    ({ file, text }) => `${file}:${readFileSync(join(path, file), 'utf8').split(text, 1).join().split('\n').length}`,
  );
  const isReached =
    scenarios.length > 0 && (faults.length === 0 || faults.some((line) => !lines?.notReached.includes(line)));
  // Counts show all but painting, and are quick.
  let gate = await cli(path, ['gate', ...sides, '--experiment', '0', '--pass', 'count']);
  if (gate.code === 0) gate = await cli(path, ['gate', ...sides, '--experiment', '0']);
  remove();
  return {
    seconds,
    scenarios: scenarios.map((each) => each.name).join(' '),
    reached: isReached && seconds <= MAX_SECONDS ? 'yes' : 'no',
    fails: gate.code === 1 ? 'yes' : `no (${gate.code})`,
  };
}

const rows = await runCases({ benchmark: 'explored', names: cases.map(({ name }) => name), minutesEach: 4 }, explore);
if (rows) {
  const [reached = 0, failed = 0] = ['reached', 'fails'].map((key) => rows.filter((row) => row[key] === 'yes').length);
  console.log(`Of ${rows.length} harmful edits, ${reached} were reached and ${failed} then failed.`);
  if (Math.min(reached, failed) < MIN_SHARE * rows.length) process.exitCode = 1;
}
