// tachometer with nothing but its defaults, against cv-bench, on a regression so large that it stops at its fewest samples.
// No comparison can take it less time than this.
import { join } from 'node:path';
import { nativeCost } from '../../test/apps/ticker-changes.js';
import { scratch } from '../../test/support/cli.js';
import { buildTicker } from '../../test/support/react-app.js';
import { cvBench } from './cv-bench.js';
import { installPeers } from './install.js';
import { tachometer } from './tachometer.js';
import { describe } from './tool.js';

const peers = await installPeers();
const folder = scratch();
try {
  const sides = { base: join(folder.path, 'base'), head: join(folder.path, 'head') };
  await buildTicker(sides.base);
  await buildTicker(sides.head, nativeCost(400_000));
  const [ours, theirs] = [await cvBench([])(sides), await tachometer(peers)(sides)];
  console.log(`cv-bench: ${describe(ours)}\ntachometer: ${describe(theirs)}`);
  process.exitCode = ours.said === 'slower' && theirs.seconds >= 5 * ours.seconds ? 0 : 1;
} finally {
  folder.remove();
}
