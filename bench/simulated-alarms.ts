// Puts seeded simulations of identical code and of harmless edits through the gate's own rules, repeated looks included, under several kinds of noise.
// Usage: simulated-alarms.ts [simulations = 1000]. The recorded noise is that of the corpus's gates.
import { seededRandom } from '../server/random.js';
import { samplesOf, type Samples } from '../src/core/run/run.js';
import { liveAt } from '../test/support/runs.js';
import { HARMLESS_EDITS, NOISES, simulateGate, steadyCounts, type Noise } from '../test/support/simulated-gate.js';
import { appsNamed } from './corpus/corpus.js';
import { findRecording } from './corpus/recordings.js';

/** Both sides draw on the replays of one unedited app. They did not take turns with each other, so this is noisier than a gate. */
function recordedNoise(): Record<string, Noise> {
  const apps = appsNamed([]).map((app) => {
    const bases = app.edits.flatMap((edit) => findRecording(app, edit)?.base ?? []);
    const live = bases.flatMap((run) => samplesOf(run, 'live')).map(({ fps }) => liveAt(fps.average));
    return { cpu: bases.map((run) => samplesOf(run, 'cpu')).filter(({ length }) => length >= 8), live };
  });
  const pools = apps
    .filter(({ cpu, live }) => cpu.length > 0 && live.length > 0)
    .flatMap(({ cpu, live }) => cpu.map((each) => ({ cpu: each, live })));
  const noise: Noise = (random) => {
    const pick = <T>(items: T[]): T => items[Math.floor(random() * items.length)] as T;
    const { cpu, live } = pick(pools);
    return { count: steadyCounts, cpu: (): Samples => pick(cpu), live: (): Samples => pick(live) };
  };
  return { 'recorded timings': noise };
}

const simulations = Number(process.argv[2] ?? 1000);
const rows = [];
for (const [sides, noises] of Object.entries({
  identical: { ...NOISES, ...recordedNoise() },
  harmless: HARMLESS_EDITS,
})) {
  for (const [name, noise] of Object.entries<Noise>(noises)) {
    const random = seededRandom(1);
    const verdicts: string[] = [];
    while (verdicts.length < simulations) verdicts.push((await simulateGate(noise(random))).verdict);
    const percent = (wanted: string): number => (100 * verdicts.filter((each) => each === wanted).length) / simulations;
    rows.push({
      sides,
      noise: name,
      'false alarms, %': percent('regressed'),
      'inconclusive, %': percent('inconclusive'),
    });
  }
}
console.table(rows);
process.exitCode = rows.every((row) => row['false alarms, %'] <= 1) ? 0 : 1;
