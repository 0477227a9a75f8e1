// Are planted regressions caught, with the planted file or component named first? Do harmless refactors pass?
// Each goes to the quick gate, and to the full gate if the quick one passes it.
import { join } from 'node:path';
import { nativeCost, REFACTORS, REGRESSIONS, type Planted } from '../test/apps/ticker-changes.js';
import { scratch } from '../test/support/cli.js';
import { buildTicker, tickerScenario } from '../test/support/react-app.js';
import { timedCli } from './support/timed-cli.js';

/** Sized to add about a tenth to the app's CPU. The table shows what it did add. */
const NATIVE_ELEMENTS = Number(process.argv[2] ?? 1500);

const VARIANTS = {
  'inline-props': 'CoinRow',
  'intl-per-render': 'intl-per-render.ts',
  'context-rows': 'context-rows.tsx',
  'scroll-in-state': 'MarketsScreen',
};

const folder = scratch({ 'ticker.json': tickerScenario({}, 3) });
await buildTicker(folder.path);

type Outcome = { failed: boolean; named: boolean };

async function gate(change: string, blame: string | undefined, sides: string[]): Promise<Outcome> {
  let result = await timedCli(folder.path, ['gate', ...sides, '--pass', 'count']);
  const quick = result.code === 1;
  if (!quick) result = await timedCli(folder.path, ['gate', ...sides]);
  const { causes = [], metrics = {} } = result.comparisons?.[0] ?? {};
  const [first] = causes;
  const named = blame !== undefined && (first?.name === blame || first?.file?.endsWith(`/${blame}`) === true);
  const cpu = metrics['cpu-time'] ? `, cpu-time ${(100 * (metrics['cpu-time'].change ?? 0)).toFixed(1)}%` : '';
  const cause = first ? `; ${named ? 'named' : 'NOT NAMED'}: ${first.name} ${first.file}:${first.line}` : '';
  console.log(
    `${change}: ${result.verdict} by the ${quick ? 'quick' : 'full'} gate in ${result.seconds.toFixed(0)} s${cpu}${cause}`,
  );
  return { failed: result.code === 1, named };
}

const onTicker = async (
  change: string,
  { edits, blame }: Pick<Planted, 'edits'> & { blame?: string },
): Promise<Outcome> => {
  const head = await buildTicker(join(folder.path, change), edits);
  return gate(change, blame, ['ticker.json', '--base', 'dir:dist', '--head', `dir:${head}`]);
};

const regressions: Outcome[] = [];
const refactors: Outcome[] = [];
for (const [change, planted] of Object.entries({ ...REGRESSIONS, 'native-only cost': nativeCost(NATIVE_ELEMENTS) }))
  regressions.push(await onTicker(change, planted));
for (const [variant, blame] of Object.entries(VARIANTS))
  regressions.push(
    await gate(variant, blame, ['markets-scroll', '--base', 'variant:default', '--head', `variant:${variant}`]),
  );
for (const [change, edits] of Object.entries(REFACTORS)) refactors.push(await onTicker(change, { edits }));
folder.remove();

const caught = regressions.filter(({ failed }) => failed).length;
const named = regressions.filter((outcome) => outcome.named).length;
const passed = refactors.filter(({ failed }) => !failed).length;
console.log(`Of ${regressions.length} regressions, ${caught} were caught and ${named} named first.`);
console.log(`Of ${refactors.length} refactors, ${passed} passed.`);
// The target: all are caught, nine in ten are named first, and every refactor passes.
const held = caught === regressions.length && named >= 0.9 * regressions.length && passed === refactors.length;
process.exitCode = held ? 0 : 1;
