// Installs small apps on the libraries that real-time teams use, and gates each. It exits 1 when one falls short.
// Usage: index.ts [apps...]
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { samplesOf } from '../../src/core/run/run.js';
import { checkExport } from '../../src/store/portable/format.js';
import { cli, ROOT, scratch, writeFiles } from '../../test/support/cli.js';
import { applyEdits } from '../../test/support/react-app.js';
import { bundleWithLibraries, installLibraries } from '../corpus/apps/library-app.js';
import { chosen, runCases, type Row } from '../support/cases.js';
import { APPS, type WebApp } from './apps.js';
import { startServer } from './server.js';

const SOURCE = join(ROOT, 'bench', 'web-apps', 'app');
const PAGE = '<!doctype html><meta charset="utf-8"><div id="root"></div><script type="module" src="/main.js"></script>';
const MAX_APART = 0.1;
const packages = join(await installLibraries(SOURCE), 'node_modules');

async function buildSide(folder: string, { name }: WebApp, edit?: WebApp['planted']): Promise<void> {
  cpSync(SOURCE, folder, { recursive: true });
  if (edit) applyEdits(join(folder, 'src'), { [edit[0]]: [[edit[1], edit[2]]] });
  writeFiles(folder, {
    'src/main.jsx': `import { createRoot } from 'react-dom/client';\nimport { App } from './${name}.jsx';\ncreateRoot(document.getElementById('root')).render(<App />);`,
    'dist/mockServiceWorker.js': readFileSync(join(packages, 'msw', 'lib', 'mockServiceWorker.js')),
  });
  await bundleWithLibraries(folder, ['src/main.jsx', 'src/book.js'], PAGE);
}

async function check(app: WebApp, folder: string): Promise<Row> {
  const run = async (...args: string[]): ReturnType<typeof cli> => {
    const result = await cli(folder, [...args, '--json']);
    if (result.code !== 0 && result.code !== 1) throw new Error(result.stderr);
    return result;
  };
  for (const side of ['base', 'harmless', 'planted'] as const)
    await buildSide(join(folder, side), app, side === 'base' ? undefined : app[side]);
  const server = await startServer();
  const scenario = {
    name: app.name,
    app: { dir: 'base/dist', query: { server: server.host } },
    tape: app.taped && { file: 's.tape.json' },
    viewport: { width: 900, height: 560 },
    ...app.scenario,
  };
  writeFiles(folder, { 's.json': scenario });
  await (app.taped ? run('record', 's.json') : Promise.resolve()).finally(server.stop);

  const [summary] = (await run('run', 's.json', '--pass', 'live,count', '--iterations', '3', '--export', 'run.json'))
    .json.runs;
  const [stored] = checkExport({
    file: 'run.json',
    value: JSON.parse(readFileSync(join(folder, 'run.json'), 'utf8')),
  }).runs;
  const [replay] = stored ? samplesOf(stored, 'count') : [];
  if (!stored || !replay) throw new Error('The export has no replay.');
  const live = samplesOf(stored, 'live');
  const middle = (values: number[]): number => values.toSorted((a, b) => a - b)[1] ?? NaN;
  const pairs = {
    messages: [replay.messages, middle(live.map(({ messagesAtMs }) => messagesAtMs.length))],
    list: [replay.screen?.last.longestList ?? NaN, middle(live.map(({ last }) => last?.longestList ?? NaN))],
  };
  const counts = Object.values<{ pass: string; exact: boolean }>(summary.metrics).filter(
    ({ pass }) => pass === 'count',
  );
  for (const { code, message } of summary.caveats) console.log(`${app.name}: ${code}: ${message}`);

  const gate = async (side: string): ReturnType<typeof cli> =>
    run('gate', 's.json', '--base', 'dir:base/dist', '--head', `dir:${side}/dist`, '--pass', 'count');
  const [harmless, planted] = [await gate('harmless'), await gate('planted')];
  const [cause] = planted.json.comparisons[0].causes;
  const [file, , text] = app.planted;
  const line = readFileSync(join(folder, 'planted', 'src', file), 'utf8')
    .split(text, 1)
    .join()
    .split('\n').length;
  console.log(`${app.name}: ${cause?.chain ?? cause?.name ?? 'no cause'}`);
  return {
    exact: counts.every(({ exact }) => exact),
    messages: pairs.messages.join(' / '),
    list: pairs.list.join(' / '),
    'like live': Object.values(pairs).every(
      ([replayed = NaN, real = NaN]) => Math.abs(replayed - real) <= MAX_APART * real,
    ),
    'harmless passes': harmless.code === 0,
    'planted fails': planted.code === 1,
    'at its line': Boolean(cause?.file?.endsWith(file)) && cause.line === line,
  };
}

const names = chosen(
  process.argv.slice(2),
  APPS.map(({ name }) => name),
);
await runCases({ benchmark: 'web-apps', names, minutesEach: 3 }, (name) => {
  const app = APPS.find((each) => each.name === name);
  if (!app) throw new Error('There is no such app.');
  const { path, remove } = scratch();
  return check(app, path).finally(remove);
});
