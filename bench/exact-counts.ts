// Are counts identical over 20 replays of markets-scroll, ten of them with both cores kept busy?
// Usage: exact-counts.ts [flags of the run...].
import { scratch } from '../test/support/cli.js';
import { besideNeighbours } from './support/neighbour.js';
import { timedCli } from './support/timed-cli.js';

const folder = scratch();
const replayTen = async () =>
  (
    await timedCli(folder.path, [
      'run',
      'markets-scroll',
      '--pass',
      'count',
      '--iterations',
      '10',
      ...process.argv.slice(2),
    ])
  ).runs[0]?.metrics ?? {};
const [idle, busy] = [await replayTen(), await besideNeighbours('steady', 1, replayTen)];
folder.remove();

const rows = Object.entries(idle).map(([id, { value, exact }]) => ({
  id,
  value,
  identical: exact && busy[id]?.exact === true && busy[id].value === value,
}));
console.table(rows);
process.exitCode = rows.length > 0 && rows.every(({ identical }) => identical) ? 0 : 1;
