// Does every built-in scenario pass on its default app, with exact counts and no advice?
import { builtInScenarios } from '../src/project/scenario/catalogue.js';
import { scratch } from '../test/support/cli.js';
import { timedCli } from './support/timed-cli.js';

const folder = scratch();
for (const { name } of await builtInScenarios()) {
  const { code, runs } = await timedCli(folder.path, ['run', name, '--iterations', '1']);
  for (const { metrics, advice, caveats } of runs) {
    const exact = Object.values(metrics).every((metric) => metric.pass !== 'count' || metric.exact);
    const figures = [
      'js-fps',
      'js-calls',
      'tick-to-paint-p95',
      'heap-growth',
      'staleness-max',
      'recovery-time',
    ].flatMap((id) => (metrics[id] ? [`${id} ${Math.round(metrics[id].value)}`] : []));
    console.log(
      [
        `${name}: exit ${code}`,
        exact ? 'exact' : 'NOT EXACT',
        ...figures,
        ...advice.map(({ rule }) => rule),
        ...caveats.map((caveat) => caveat.code),
      ].join(', '),
    );
    if (code !== 0 || !exact || advice.length > 0) process.exitCode = 1;
  }
}
folder.remove();
