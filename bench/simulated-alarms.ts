// Puts seeded simulations of identical code through the gate's own rules, repeated looks included, under several kinds of noise.
// Usage: simulated-alarms.ts [simulations = 2000]. The recorded noise is that of the corpus's gates, when they have been run.
import { seededRandom } from '../server/random.js';
import { samplesOf, type Samples } from '../src/core/run/run.js';
import { liveAt } from '../test/support/runs.js';
import { NOISES, simulateGate, steadyCounts, type Noise } from '../test/support/simulated-gate.js';
import { appsNamed } from './corpus/corpus.js';
import { runsOf } from './corpus/gates.js';

/** Both sides draw on the replays of one unedited app. They did not take turns with each other, so this is noisier than a gate. */
function recordedNoise(): Record<string, Noise> {
  const apps = appsNamed([]).map((app) => {
    const bases = app.edits.flatMap((edit) => runsOf('default', app, edit)?.base ?? []);
    const live = bases.flatMap((run) => samplesOf(run, 'live')).map(({ fps }) => liveAt(fps.average));
    return { cpu: bases.map((run) => samplesOf(run, 'cpu')).filter(({ length }) => length >= 8), live };
  });
  const pools = apps
    .filter(({ cpu, live }) => cpu.length > 0 && live.length > 0)
    .flatMap(({ cpu, live }) => cpu.map((each) => ({ cpu: each, live })));
  if (pools.length === 0) return {};
  const noise: Noise = (random) => {
    const pick = <T>(items: T[]): T => items[Math.floor(random() * items.length)] as T;
    const { cpu, live } = pick(pools);
    return { count: steadyCounts, cpu: (): Samples => pick(cpu), live: (): Samples => pick(live) };
  };
  return { 'recorded timings': noise };
}

const simulations = Number(process.argv[2] ?? 2000);
const rows = [];
for (const [name, noise] of Object.entries({ ...NOISES, ...recordedNoise() })) {
  const random = seededRandom(1);
  const gates = [];
  for (let made = 0; made < simulations; made++) gates.push(await simulateGate(noise(random)));
  const share = (some: unknown[], of: unknown[]): number => Number(((100 * some.length) / of.length).toFixed(2));
  const intervals = gates.flatMap(({ firstInterval }) => firstInterval ?? []);
  const lastIntervals = gates.flatMap(({ metrics }) => metrics['cpu-time']?.interval ?? []);
  const covering = (all: typeof intervals): number | undefined =>
    all.length > 0
      ? share(
          all.filter(({ low, high }) => low <= 0 && high >= 0),
          all,
        )
      : undefined;
  rows.push({
    noise: name,
    'false alarms, %': share(
      gates.filter(({ verdict }) => verdict === 'regressed'),
      gates,
    ),
    'inconclusive, %': share(
      gates.filter(({ verdict }) => verdict === 'inconclusive'),
      gates,
    ),
    'first interval covers, %': covering(intervals),
    'last interval covers, %': covering(lastIntervals),
  });
}
console.table(rows);
const holds = rows.every(
  (row) =>
    row['false alarms, %'] <= 1 &&
    (row['first interval covers, %'] ?? 100) >= 94 &&
    (row['last interval covers, %'] ?? 100) >= 94,
);
process.exitCode = holds ? 0 : 1;
