// cv-bench, tachometer and Reassure, each with its defaults, on the same work: identical code, harmless edits, regressions.
// tachometer gets one advantage, a browser with no frame limit. at-60-hz.ts shows what it takes without.
// Usage: peers [rounds = 3]. It needs chromedriver on the path, and about 40 minutes for each round.
import { cpus } from 'node:os';
import { median, sum } from '../../src/analyse/stats/describe.js';
import { scratch } from '../../test/support/cli.js';
import { buildCases, type Case } from './cases.js';
import { cvBench } from './cv-bench.js';
import { installPeers } from './install.js';
import { reassure } from './reassure.js';
import { tachometer, UNCAPPED } from './tachometer.js';
import { describe, type Outcome } from './tool.js';

const LEAST_RATIO = 8;

const peers = await installPeers();
const TOOLS = { 'cv-bench': cvBench([]), tachometer: tachometer(peers, UNCAPPED), Reassure: reassure(peers) };
type Name = keyof typeof TOOLS;
const folder = scratch();
const results: (Case & Outcome & { tool: string })[] = [];

console.log(`${cpus().length} × ${cpus()[0]?.model}, Node ${process.version}`);
try {
  const cases = await buildCases(folder.path);
  for (let round = 1; round <= Number(process.argv[2] ?? 3); round++) {
    for (const each of cases) {
      for (const [tool, compare] of Object.entries(TOOLS)) {
        const outcome = await compare(each);
        results.push({ ...each, ...outcome, tool });
        console.log(`${round}. ${each.name} · ${tool}: ${describe(outcome)}`);
      }
    }
  }
} finally {
  folder.remove();
}

const of = (tool: Name): typeof results => results.filter((result) => result.tool === tool);
const cases = [...new Set(results.map(({ name }) => name))].map((name) => {
  const seconds = (tool: Name): number =>
    median(of(tool).flatMap((each) => (each.name === name ? [each.seconds] : [])));
  const slower = (tool: Name): number => of(tool).filter((each) => each.name === name && each.said === 'slower').length;
  const cells = (Object.keys(TOOLS) as Name[]).map((tool) => [
    tool,
    `${slower(tool)} slower, ${seconds(tool).toFixed(0)} s`,
  ]);
  return {
    name,
    ...Object.fromEntries(cells),
    ratio: Math.floor((10 * seconds('tachometer')) / seconds('cv-bench')) / 10,
  };
});
console.table(cases);

function totalOf(tool: Name): Record<'falseAlarms' | 'falseImprovements' | 'detections' | 'seconds', number> {
  const count = (regressed: boolean, said: Outcome['said']): number =>
    of(tool).filter((result) => result.regressed === regressed && result.said === said).length;
  return {
    falseAlarms: count(false, 'slower'),
    falseImprovements: count(false, 'faster') + count(true, 'faster'),
    detections: count(true, 'slower'),
    seconds: Math.round(sum(of(tool).map(({ seconds }) => seconds))),
  };
}
const totals = { 'cv-bench': totalOf('cv-bench'), tachometer: totalOf('tachometer'), Reassure: totalOf('Reassure') };
console.table(totals);

const ours = totals['cv-bench'];
const isQuietest = Object.values(totals).every(({ falseAlarms }) => falseAlarms >= ours.falseAlarms);
const isQuickest = cases.every(({ ratio }) => ratio >= LEAST_RATIO) && ours.seconds < totals.Reassure.seconds;
process.exitCode = isQuietest && isQuickest ? 0 : 1;
