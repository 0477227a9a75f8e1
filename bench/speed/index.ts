// The default gate beside the release's, on built apps, and where the time of each goes. Then a plain run.
// Usage: index.ts [rounds = 3]. A round takes about ten minutes, and needs the machine to itself.
import { join } from 'node:path';
import { median } from '../../src/analyse/stats/describe.js';
import { BIN, scratch } from '../../test/support/cli.js';
import { repositoryOf } from '../corpus/repository.js';
import { APPS, KINDS, type Kind } from './cases.js';
import { RELEASE, releaseBin } from './release.js';
import { timeline, type Timeline } from './timeline.js';

const MAX_SHARE: Record<Kind, number> = { harmless: 1 / 2, regression: 1 / 2, idle: 1 / 5 };
const MAX_RUN_SECONDS = 20;

const rounds = Number(process.argv[2] ?? 3);
const bins = { [RELEASE]: releaseBin(), now: BIN };
const folder = scratch();
const times = new Map<string, Timeline[]>();

async function take(name: string, bin: string, cwd: string, args: string[]): Promise<Timeline> {
  const files = ['--db', join(folder.path, `${bin === BIN}.db`), '--out', join(folder.path, 'report.html')];
  const taken = await timeline(bin, cwd, [...args, ...files]);
  const phases = Object.entries(taken.phases).map(([phase, seconds]) => `${phase} ${seconds.toFixed(1)}`);
  console.log(`${name}: exit ${taken.code} in ${taken.seconds.toFixed(1)} s (${phases.join(', ')})`);
  times.set(name, [...(times.get(name) ?? []), taken]);
  return taken;
}

const repositories = new Map<string, string>();
for (const [name, app] of Object.entries(APPS)) repositories.set(name, await repositoryOf(app));
await take('building', BIN, folder.path, ['run', 'markets-scroll', '--pass', 'count']);

for (let round = 0; round < rounds; round++) {
  for (const [app, repository] of repositories) {
    for (const kind of KINDS) {
      for (const [version, bin] of round % 2 === 0 ? Object.entries(bins) : Object.entries(bins).toReversed()) {
        const args = ['gate', 'scenario.json', '--base', 'main', '--head', kind];
        const { code } = await take(`${app}, ${kind}, ${version}`, bin, repository, args);
        if (bin === BIN && code !== Number(kind === 'regression')) process.exitCode = 1;
      }
    }
  }
  await take('run', BIN, folder.path, ['run', 'markets-scroll']);
}
folder.remove();

const secondsOf = (name: string): number => median((times.get(name) ?? []).map(({ seconds }) => seconds));
const rows = [...repositories.keys()].flatMap((app) =>
  KINDS.map((kind) => {
    const [before, now] = [secondsOf(`${app}, ${kind}, ${RELEASE}`), secondsOf(`${app}, ${kind}, now`)];
    if (now > MAX_SHARE[kind] * before) process.exitCode = 1;
    return { app, kind, [RELEASE]: before.toFixed(1), now: now.toFixed(1), share: (now / before).toFixed(2) };
  }),
);
console.table(rows);
console.log(`run markets-scroll: ${secondsOf('run').toFixed(1)} s`);
if (secondsOf('run') > MAX_RUN_SECONDS) process.exitCode = 1;
