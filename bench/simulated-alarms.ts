// Puts seeded resamples of the noise that false-alarms.ts recorded through the gate's own rule, repeated looks included.
// Usage: simulated-alarms.ts [simulations = 10000]
import { join } from 'node:path';
import { seededRandom } from '../server/random.js';
import { compareMetrics } from '../src/compare/compare-metrics.js';
import { worstVerdict } from '../src/compare/comparison.js';
import { LOOKS } from '../src/compare/false-alarm-budget.js';
import { worthAnotherLook } from '../src/compare/stopping-rule.js';
import { samplesOf, type Samples } from '../src/run/run.js';
import { withStore } from '../src/store/store.js';
import { ROOT } from '../test/support/cli.js';
import { liveAt, runOf } from '../test/support/runs.js';

type Pair = [base: Samples, head: Samples];

// Pairs stay whole and in their order, so any bias between the sides stays in.
const recorded = await withStore(join(ROOT, '.cv-bench', 'noise.db'), (store) => {
  const pairs: Record<'cpu' | 'live', Pair[]> = { cpu: [], live: [] };
  for (const id of store.db.prepare("SELECT id FROM runs WHERE role = 'head' AND status = 'complete'").pluck().all()) {
    const head = store.runs.get(String(id));
    const base = head && store.runs.get(store.runs.partnerOf(head)?.id ?? '');
    if (!head || !base) continue;
    const zip = (before: Samples[], after: Samples[]): Pair[] =>
      before.flatMap((samples, index) => (after[index] ? [[samples, after[index]]] : []));
    const fps = (run: typeof head): Samples[] => samplesOf(run, 'live').map((samples) => liveAt(samples.fps.average));
    pairs.cpu.push(...zip(samplesOf(base, 'cpu'), samplesOf(head, 'cpu')));
    pairs.live.push(...zip(fps(base), fps(head)));
  }
  return pairs;
});
if (recorded.cpu.length === 0) throw new Error('No noise is recorded yet. Run bench/false-alarms.ts first.');

const random = seededRandom(1);
const simulations = Number(process.argv[2] ?? 10_000);
const tally = { regressed: 0, inconclusive: 0, unchanged: 0, improved: 0 };

for (let simulation = 0; simulation < simulations; simulation++) {
  const verdicts = (['cpu', 'live'] as const).flatMap((pass) => {
    const drawn: Pair[] = [];
    let metrics = {} as ReturnType<typeof compareMetrics>['metrics'];
    for (const iterations of LOOKS[pass]) {
      while (drawn.length < iterations)
        drawn.push(...recorded[pass].slice(Math.floor(random() * recorded[pass].length)).slice(0, 1));
      metrics = compareMetrics(runOf(drawn.map(([base]) => base)), runOf(drawn.map(([, head]) => head)), {
        scenarios: 1,
      }).metrics;
      if (!worthAnotherLook(metrics, pass)) break;
    }
    return Object.values(metrics).flatMap(({ gated, verdict }) => (gated ? [verdict] : []));
  });
  tally[worstVerdict(verdicts)]++;
}

console.log(`${simulations} simulations, from ${recorded.cpu.length} cpu pairs and ${recorded.live.length} live pairs`);
console.table([tally]);
process.exitCode = tally.regressed <= simulations / 100 ? 0 : 1;
