// Time and memory of a run with all three passes, at ten times the duration, the tick rate or the components.
// Usage: scale.ts [reference], for the reference app in place of the plain one.
// Memory is the peak of the CLI's process, with its feed thread and without the browser.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT, scratch, writeFiles } from '../test/support/cli.js';
import { buildTicker, tickerScenario, type Edits } from '../test/support/react-app.js';
import { timedCli } from './support/timed-cli.js';

const FACTOR = 10;
const MAX_MB = 500;
const USUAL = { seconds: 3, ticksPerSecond: 1000, components: 200, flushHz: 5 };

/** That many different components, in a file each, all mounted and rendering on every price message. */
function withComponents(count: number): Edits {
  const names = Array.from({ length: count }, (_, index) => `Cell${index}`);
  const cell = (name: string): string => `export const ${name} = ({ value }) => <i title="${name}">{value % 10}</i>;`;
  const imports = names.map((name) => `import { ${name} } from './cells/${name}.jsx';\n`).join('');
  const cells = names.map((name) => `<${name} value={risers} />`).join('');
  return {
    ...Object.fromEntries(names.map((name) => [`src/cells/${name}.jsx`, cell(name)])),
    'src/Summary.jsx': `${imports}import { countRisers } from './movers.js';
      export function Summary({ coins, prices }) {
        const risers = countRisers(coins, prices);
        return <p style={{ height: 20, overflow: 'hidden' }}>${cells}</p>;
      }`,
  };
}

async function measure(args: string[], files: (folder: string) => Promise<unknown>): Promise<[number, number]> {
  const { path, remove } = scratch();
  await files(path);
  const memoryFile = join(path, 'peak');
  const { seconds } = await timedCli(path, [...args, '--pass', 'live,count,cpu'], {
    NODE_OPTIONS: `--import=${pathToFileURL(join(ROOT, 'bench', 'support', 'peak-memory.js')).href}`,
    PEAK_MEMORY_FILE: memoryFile,
  });
  const megabytes = Number(readFileSync(memoryFile, 'utf8')) / 1000;
  remove();
  return [seconds, megabytes];
}

function ticker({ seconds, ticksPerSecond, components, flushHz }: typeof USUAL): Promise<[number, number]> {
  return measure(['run', 'ticker.json'], async (folder) => {
    await buildTicker(folder, withComponents(components));
    const steps = Array(seconds / 3).fill({ scroll: { testId: 'list', pxPerSecond: 2000, seconds: 1.5, back: true } });
    writeFiles(folder, { 'ticker.json': tickerScenario({ feed: { ticksPerSecond, flushHz }, steps }) });
  });
}

function report(name: string, [seconds, megabytes]: [number, number], usual: [number, number]): void {
  const [slower, larger] = [seconds / usual[0], megabytes / usual[1]];
  console.log(
    `${name}: ${seconds.toFixed(0)} s (${slower.toFixed(1)}×), ${megabytes.toFixed(0)} MB (${larger.toFixed(1)}×)`,
  );
  if (slower > FACTOR || larger > FACTOR || megabytes > MAX_MB) process.exitCode = 1;
}

async function plainApp(): Promise<void> {
  const usual = await ticker(USUAL);
  report(JSON.stringify(USUAL), usual, usual);
  for (const key of ['seconds', 'ticksPerSecond', 'components'] as const)
    report(`${FACTOR} × ${key}`, await ticker({ ...USUAL, [key]: USUAL[key] * FACTOR }), usual);

  const unbuffered = await ticker({ ...USUAL, flushHz: 0 });
  report('one message for each tick', unbuffered, unbuffered);
  const flood = { ...USUAL, flushHz: 0, ticksPerSecond: USUAL.ticksPerSecond * FACTOR };
  report(`and ${FACTOR} × ticksPerSecond`, await ticker(flood), unbuffered);
}

/** It has far more code and a far larger trace. markets-soak is its scroll at ten times the length. */
async function referenceApp(): Promise<void> {
  const builtIn = (name: string): Promise<[number, number]> => measure(['run', name], () => Promise.resolve());
  const scroll = await builtIn('markets-scroll');
  report('markets-scroll', scroll, scroll);
  report('markets-soak', await builtIn('markets-soak'), scroll);
}

await (process.argv[2] === 'reference' ? referenceApp() : plainApp());
