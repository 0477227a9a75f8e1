// Full gates of markets-scroll against itself, every other one beside a bursty noisy neighbour.
// Usage: false-alarms.ts [gates = 10] [flags of the gate...].
import { join } from 'node:path';
import { median } from '../src/analyse/stats/describe.js';
import { ROOT, scratch } from '../test/support/cli.js';
import { besideNeighbours } from './support/neighbour.js';
import { timedCli } from './support/timed-cli.js';

// A gate would not time identical sides, so the head gets a word in its query that the app does not read.
const folder = scratch({
  'twins.ts': `import scenario from ${JSON.stringify(join(ROOT, 'scenarios', 'markets-scroll.ts'))};
    const at = (path) => ${JSON.stringify(join(ROOT, 'scenarios'))} + '/' + path;
    const { dir, build, cwd, inputs, inputEnv, native } = scenario.app;
    const app = { dir: at(dir), build, cwd: at(cwd), inputs: inputs.map(at), inputEnv, native: { ...native, project: at(native.project) } };
    export default { ...scenario, app: { ...app, variants: { twin: { query: { twin: '1' } } } } };`,
});
const args = ['gate', 'twins.ts', '--base', 'variant:default', '--head', 'variant:twin', ...process.argv.slice(3)];
const gates: { neighbour: string; verdict: string | undefined; seconds: number }[] = [];

for (let gate = 1; gate <= Number(process.argv[2] ?? 10); gate++) {
  const neighbour = gate % 2 === 0 ? 'bursty' : 'none';
  const { verdict, seconds, comparisons } = await besideNeighbours(neighbour, gate, () => timedCli(folder.path, args));
  gates.push({ neighbour, verdict, seconds });
  const figures = ['cpu-time', 'js-fps'].map((id) => {
    const metric = comparisons?.[0]?.metrics[id];
    return `${id} ${(100 * (metric?.change ?? 0)).toFixed(1)}% from ${metric?.iterations}, ${metric?.verdict}`;
  });
  console.log(`${gate}. neighbour ${neighbour}: ${verdict} in ${seconds.toFixed(0)} s (${figures.join('; ')})`);
}
folder.remove();

console.table(
  ['none', 'bursty'].map((neighbour) => {
    const some = gates.filter((gate) => gate.neighbour === neighbour);
    const count = (verdict: string): number => some.filter((gate) => gate.verdict === verdict).length;
    const times = some.map(({ seconds }) => Math.round(seconds));
    const verdicts = Object.fromEntries(
      ['regressed', 'inconclusive', 'unchanged', 'improved'].map((verdict) => [verdict, count(verdict)]),
    );
    return { neighbour, ...verdicts, medianSeconds: median(times), mostSeconds: Math.max(...times) };
  }),
);
process.exitCode = gates.some(({ verdict }) => verdict === 'regressed') ? 1 : 0;
