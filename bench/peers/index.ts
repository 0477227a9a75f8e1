// cv-bench, tachometer and Reassure, each with its defaults, on the same work: identical code, then regressions.
// tachometer gets one advantage, a browser with no frame limit. at-60-hz.ts shows what it takes without.
// Usage: peers [comparisons of identical code = 3]. It needs chromedriver on the path, and about an hour.
import { cpus } from 'node:os';
import { sum } from '../../src/stats/describe.js';
import { scratch } from '../../test/support/cli.js';
import { buildCases, type Case } from './cases.js';
import { cvBench } from './cv-bench.js';
import { installPeers } from './install.js';
import { reassure } from './reassure.js';
import { tachometer, UNCAPPED } from './tachometer.js';
import { describe, type Outcome } from './tool.js';

const peers = await installPeers();
const TOOLS = {
  'cv-bench': cvBench([]),
  tachometer: tachometer(peers, UNCAPPED),
  Reassure: reassure(peers),
  // Not a default, and not judged below: the gate without the real-time pass, which the peers do not have.
  'cv-bench --pass count,cpu': cvBench(['--pass', 'count,cpu']),
};
const folder = scratch();
const results: (Case & Outcome & { tool: string })[] = [];

console.log(`${cpus().length} × ${cpus()[0]?.model}, Node ${process.version}`);
try {
  for (const each of await buildCases(folder.path, Number(process.argv[2] ?? 3))) {
    for (const [tool, compare] of Object.entries(TOOLS)) {
      const outcome = await compare(each);
      results.push({ ...each, ...outcome, tool });
      console.log(`${each.name} · ${tool}: ${describe(outcome)}`);
    }
  }
} finally {
  folder.remove();
}

const totals = Object.keys(TOOLS).map((tool) => {
  const own = results.filter((result) => result.tool === tool);
  const count = (regressed: boolean, said: Outcome['said']): number =>
    own.filter((result) => result.regressed === regressed && result.said === said).length;
  return {
    tool,
    falseAlarms: count(false, 'slower'),
    falseImprovements: count(false, 'faster') + count(true, 'faster'),
    detections: count(true, 'slower'),
    seconds: Math.round(sum(own.map(({ seconds }) => seconds))),
  };
});
console.table(totals);

const secondsOf = (tool: string): number[] =>
  results.filter((each) => each.tool === tool).map(({ seconds }) => seconds);
const ratios = secondsOf('tachometer').map((seconds, index) => seconds / (secondsOf('cv-bench')[index] ?? NaN));
console.log(`tachometer's time over cv-bench's, case by case: ${ratios.map((ratio) => ratio.toFixed(1)).join(', ')}`);
const [ours = Infinity, ...theirs] = totals.slice(0, 3).map(({ falseAlarms }) => falseAlarms);
const quietest = theirs.every((falseAlarms) => falseAlarms >= ours);
process.exitCode = quietest && ratios.every((ratio) => ratio >= 5) ? 0 : 1;
