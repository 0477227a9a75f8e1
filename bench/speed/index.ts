// The default gate's time over the release's, on built apps. The two alternate, so the machine's drift cancels.
// Usage: index.ts [cases...], such as small-harmless. It needs the machine to itself.
import { join } from 'node:path';
import { mean, median } from '../../src/analyse/stats/describe.js';
import { BIN, scratch } from '../../test/support/cli.js';
import { repositoryOf } from '../corpus/repository.js';
import { chosen, runCases, type Row } from '../support/cases.js';
import { APPS, KINDS } from './cases.js';
import { RELEASE, releaseBin } from './release.js';
import { timeline } from './timeline.js';

const ROUNDS = 3;
/** Of all cases together. One alone is too noisy, since a gate that needs more pairs takes a step longer. */
const MAX_RATIO = 1.2;

const CASES = Object.entries(APPS).flatMap(([id, app]) => KINDS.map((kind) => ({ name: `${id}-${kind}`, app, kind })));
const names = chosen(
  process.argv.slice(2),
  CASES.map(({ name }) => name),
);
const bins = { release: releaseBin(), now: BIN };
const prepared = new Map<string, { repository: string; kind: string }>();
for (const { name, app, kind } of CASES.filter((each) => names.includes(each.name)))
  prepared.set(name, { repository: await repositoryOf(app), kind });
const folder = scratch();

async function timeBoth(name: string): Promise<Row> {
  const found = prepared.get(name);
  if (!found) throw new Error('Its app was not built.');
  const { repository, kind } = found;
  const times = { release: [] as number[], now: [] as number[] };
  const versions = ['release', 'now'] as const;
  let isRight = true;
  for (let round = 0; round < ROUNDS; round++) {
    for (const version of round % 2 === 0 ? versions : versions.toReversed()) {
      const files = ['--db', join(folder.path, `${version}.db`), '--out', join(folder.path, 'report.html')];
      const args = ['gate', 'scenario.json', '--base', 'main', '--head', kind, ...files];
      // The search for a cause comes after the verdict, and has a time limit of its own.
      if (version === 'now') args.push('--experiment', '0');
      const { code, seconds, phases } = await timeline(bins[version], repository, args);
      if (code !== 0 && code !== 1) throw new Error(`\`${bins[version]} ${args.join(' ')}\` exited ${code}.`);
      const parts = Object.entries(phases).map(([phase, spent]) => `${phase} ${spent.toFixed(1)}`);
      console.log(`${name}, ${version}: exit ${code} in ${seconds.toFixed(1)} s (${parts.join(', ')})`);
      times[version].push(seconds);
      if (version === 'now' && code !== Number(kind === 'regression')) isRight = false;
    }
  }
  const [release, now] = [median(times.release), median(times.now)];
  return {
    [RELEASE]: `${release.toFixed(1)} s`,
    now: `${now.toFixed(1)} s`,
    ratio: Number((now / release).toFixed(2)),
    'right verdict': isRight,
  };
}

const rows = await runCases({ benchmark: 'speed', names, minutesEach: 4 }, timeBoth);
folder.remove();
if (rows) {
  const overall = Math.exp(mean(rows.map(({ ratio }) => Math.log(Number(ratio)))));
  console.log(`Geometric mean of the ratios: ${overall.toFixed(2)}. The limit is ${MAX_RATIO}.`);
  if (overall > MAX_RATIO) process.exitCode = 1;
}
