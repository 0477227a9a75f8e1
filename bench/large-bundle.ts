// The default gate of an app with a 10 MB bundle and a 30 MB source map takes at most 1 GB, without the browser.
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT, scratch } from '../test/support/cli.js';
import { buildTicker, tickerScenario, type Edits } from '../test/support/react-app.js';
import { runCases, type Row } from './support/cases.js';
import { timedCli } from './support/timed-cli.js';

const MAX_MEGABYTES = 1000;
const [MODULES, FUNCTIONS] = [2250, 30];
const upTo = (count: number): number[] => Array.from({ length: count }, (_, index) => index);

const functionOf = (index: number): string => `export function summarise${index}(orders, minimum) {
  const large = orders.filter((order) => order.quantity * order.price > minimum + ${index});
  return { title: 'Orders over the minimum, part ${index}', count: large.length, first: large[0] };
}`;

/** One module in ten is the app's own, and every one runs while loading. */
const pathOf = (index: number): string => `${index % 10 === 0 ? 'parts' : 'node_modules/parts'}/part${index}.js`;
const PADDING: Edits = {
  ...Object.fromEntries(
    upTo(MODULES).map((index) => [`src/${pathOf(index)}`, upTo(FUNCTIONS).map(functionOf).join('\n')]),
  ),
  'src/parts.js': upTo(MODULES)
    .map((index) => `import * as part${index} from './${pathOf(index)}';\nObject.values(part${index})[0]([], 0);`)
    .join('\n'),
  'src/main.jsx': [['import { createRoot }', "import './parts.js';\nimport { createRoot }"]],
};

const HEADS: Record<string, Edits> = {
  harmless: { 'src/List.jsx': [['(id) => setSelected(id)', '(id) => setSelected(id ?? undefined)']] },
  regression: { 'src/List.jsx': [['onSelect={select}', 'onSelect={(id) => select(id)}']] },
};

const { path, remove } = scratch({ 's.json': tickerScenario({ app: { dir: 'head/dist' }, timeoutSeconds: 60 }) });
const megabytes = (file: string): number => Math.round(statSync(join(path, 'base', 'dist', file)).size / 1e5) / 10;
await buildTicker(join(path, 'base'), PADDING);
await runCases({ benchmark: 'large-bundle', names: Object.keys(HEADS), minutesEach: 4 }, async (name): Promise<Row> => {
  await buildTicker(join(path, 'head'), [PADDING, HEADS[name] ?? {}]);
  const { code, seconds } = await timedCli(path, ['gate', 's.json', '--base', 'dir:base/dist'], {
    NODE_OPTIONS: `--import ${pathToFileURL(join(ROOT, 'bench', 'support', 'peak-memory.js')).href}`,
    PEAK_MEMORY_FILE: join(path, 'peak'),
  });
  const peak = Math.round((Number(readFileSync(join(path, 'peak'), 'utf8')) * 1024) / 1e6);
  return {
    'bundle, map': `${megabytes('main.js')} and ${megabytes('main.js.map')} MB`,
    seconds: Math.round(seconds),
    'peak, MB': peak,
    fits: peak <= MAX_MEGABYTES,
    'right verdict': code === Number(name === 'regression'),
  };
});
remove();
