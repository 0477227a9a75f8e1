// Prices class names on the reference app: resolved as it runs, against resolved as it is built, against StyleSheet.
// It exits 1 unless all three draw the same screen. Usage: tailwind.ts [pairs = 6]
import { isDeepStrictEqual } from 'node:util';
import { seriesOf } from '../../src/analyse/metrics/series.js';
import { mean, sum } from '../../src/analyse/stats/describe.js';
import { intervalOf, pairedDifference } from '../../src/analyse/stats/difference.js';
import { samplesOf, type Run } from '../../src/core/run/run.js';
import { withScope } from '../../src/core/system/scope.js';
import { Measurement } from '../../src/measure/measurement.js';
import { passUpTo } from '../../src/measure/passes.js';
import { newId, withSession } from '../../src/measure/session.js';
import { replayUpTo } from '../../src/measure/timed-passes.js';
import { findScenario } from '../../src/project/scenario/catalogue.js';
import { subjectOf } from '../../src/project/subject.js';
import { scratch } from '../../test/support/cli.js';

const VARIANTS = ['default', 'tailwind-build-time', 'tailwind-runtime'];
const STYLING = /node_modules\/(nativewind|react-native-css-interop|@mgcrea)\//;

const valuesOf = (run: Run, id: string): number[] => seriesOf(run).get(id)?.values ?? [];
const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;

/** Of the time in a profile of V8's interpreter, since this Hermes has no source maps for its own. */
function stylingShare(run: Run): number {
  const stacks = samplesOf(run, 'profile').flatMap(({ places, stacks }) =>
    stacks.map(({ path, selfMs }) => ({ file: places[path.at(-1) ?? -1]?.file ?? '', selfMs })),
  );
  return (
    sum(stacks.filter(({ file }) => STYLING.test(file)).map(({ selfMs }) => selfMs)) /
    sum(stacks.map(({ selfMs }) => selfMs))
  );
}

const textsOf = (run: Run): unknown =>
  samplesOf(run, 'count').flatMap(
    ({ drawings = [] }) => drawings.at(-1)?.drawing.boxes.filter(({ text }) => text) ?? [],
  );

const { path, remove } = scratch();
const options = {
  db: `${path}/runs.db`,
  target: 'native-js',
  engine: 'hermes',
  signal: new AbortController().signal,
} as const;
for (const name of ['markets-scroll', 'startup', 'route-change']) {
  const scenario = await findScenario(name, path);
  const runs = await withSession(options, [scenario], (session) =>
    withScope(async (scope) => {
      const pairing = newId();
      const sides = await Promise.all(
        VARIANTS.map((variant) => Measurement.begin(session, subjectOf(scenario, variant), 'head', pairing)),
      );
      for (const side of sides) await side.prepare(scope);
      await passUpTo(sides, 'count');
      await passUpTo(sides, 'cpu', Number(process.argv[2] ?? 6));
      await replayUpTo(sides, 'profile', 1);
      return sides.map(({ run }) => run);
    }),
  );
  const [base] = runs;
  const before = base ? valuesOf(base, 'cpu-time') : [];
  console.table(
    runs.map((run) => {
      const difference = pairedDifference(before, valuesOf(run, 'cpu-time'));
      const [change, low, high] = [difference.estimate, ...Object.values(intervalOf(difference))].map((ms) =>
        percent(ms / mean(before)),
      );
      const isSame = base !== undefined && isDeepStrictEqual(textsOf(base), textsOf(run));
      if (!isSame) process.exitCode = 1;
      return {
        scenario: name,
        variant: run.variant,
        cpuMs: Math.round(mean(valuesOf(run, 'cpu-time'))),
        change: run === base ? '' : `${change} (${low} to ${high})`,
        allocatedMB: (mean(valuesOf(run, 'allocated-bytes')) / 1e6).toFixed(1),
        "library's share": percent(stylingShare(run)),
        'same screen': isSame,
      };
    }),
  );
}
remove();
