// How large is the history branch after a year of 20 scenarios at 20 commits a day, and how long does it take to read?
// The figures are one real run's, each moved at random, so that git finds nothing to share. Usage: history-size.ts [days = 365]
import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { seededRandom } from '../../server/random.js';
import type { RunSummary } from '../../src/analyse/history/run-summary.js';
import { encodeSummaries, HISTORY_FORMAT } from '../../src/store/branch/summaries.js';
import { finishedRuns } from '../../src/store/history.js';
import { readStore } from '../../src/store/store.js';
import { scratch } from '../../test/support/cli.js';
import { git } from '../corpus/repository.js';
import { timedCli } from '../support/timed-cli.js';

const [DAYS, COMMITS_A_DAY, SCENARIOS, DAY_MS, MAX_MB] = [Number(process.argv[2] ?? 365), 20, 20, 86_400_000, 100];

const { path, remove } = scratch();
await timedCli(path, ['run', 'markets-scroll', '--pass', 'live,count,cpu', '--db', 'real.db']);
const [real] = await readStore(join(path, 'real.db'), ({ db }) => finishedRuns(db));
if (!real) throw new Error('The run was not stored.');

const random = seededRandom(1);
const hex = (bytes: number): string => randomBytes(bytes).toString('hex');
const hashes = Array.from({ length: SCENARIOS }, () => hex(real.scenarioHash.length / 2));

function runsAt(model: RunSummary, timeMs: number): RunSummary[] {
  const git = {
    commit: hex(20),
    committedAt: new Date(timeMs).toISOString(),
    subject: `Change ${hex(20)}`,
    branch: 'main',
    dirty: false,
  };
  const provenance = { ...model.provenance, git, machine: { ...model.provenance.machine, host: hex(4) } };
  return hashes.map((scenarioHash, index) => {
    const figures = Object.entries(model.figures).map(([id, figure]) => {
      const value = (figure.value ?? 0) * (1 + index / 10) * (1 + (figure.exact ? 0.01 : 0.05) * random());
      return [
        id,
        { ...figure, value: figure.exact ? Number(value.toFixed(figure.unit === 'ms' ? 2 : 0)) : value },
      ] as const;
    });
    const createdAt = new Date(timeMs + 30_000 * (index + random())).toISOString();
    return {
      ...model,
      id: hex(5),
      scenario: `scenario-${index}`,
      scenarioHash,
      createdAt,
      provenance,
      figures: Object.fromEntries(figures),
    };
  });
}

// One commit for each push, as `push` makes them. It would take hours to run it 7,300 times.
git(path, 'init', '--quiet', '--bare', 'origin.git');
const importing = spawn('git', ['fast-import', '--quiet'], {
  cwd: join(path, 'origin.git'),
  stdio: ['pipe', 'inherit', 'inherit'],
});
const data = (text: string): string => `data ${Buffer.byteLength(text)}\n${text}\n`;
for (let left = DAYS * COMMITS_A_DAY; left > 0; left--) {
  const timeMs = Date.now() - (left * DAY_MS) / COMMITS_A_DAY;
  const name = `${new Date(timeMs).toISOString().slice(0, 10).replaceAll('-', '/')}/${hex(8)}.json`;
  const commit = `commit refs/heads/cv-bench-history\ncommitter cv-bench <cv-bench@localhost> ${Math.round(timeMs / 1000)} +0000\n${data("Add 20 of cv-bench's runs [skip ci]")}`;
  const files = `M 100644 inline cv-bench-history.json\n${data(JSON.stringify(HISTORY_FORMAT))}M 100644 inline ${name}\n${data(encodeSummaries(runsAt(real, timeMs)))}`;
  if (!importing.stdin.write(commit + files)) await once(importing.stdin, 'drain');
}
importing.stdin.end();
await once(importing, 'close');

const megabytes = Number(/size-pack: (\d+)/.exec(git(join(path, 'origin.git'), 'count-objects', '-v'))?.[1]) / 1024;
console.log(
  `${DAYS * COMMITS_A_DAY * SCENARIOS} runs of ${Object.keys(real.figures).length} metrics: ${megabytes.toFixed(0)} MB in git`,
);
git(path, 'init', '--quiet');
git(path, 'remote', 'add', 'origin', join(path, 'origin.git'));
for (const command of ['pull --days 90 --db recent.db', 'pull', 'history --out site'])
  console.log(`${command}: ${(await timedCli(path, command.split(' '))).seconds.toFixed(0)} s`);
console.log(
  `The database that it is pulled into: ${(statSync(join(path, '.cv-bench', 'runs.db')).size / 2 ** 20).toFixed(0)} MB`,
);
remove();
process.exitCode = megabytes < MAX_MB ? 0 : 1;
