// Takes projects from the official templates from `init` to `gate --base HEAD`, with no stand-in in the config.
// Usage: index.ts [--keep FOLDER] [--all] [projects...]. The newest projects need Node 22.13 or later.
import { execFileSync } from 'node:child_process';
import { appendFileSync, copyFileSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import type { ResultJson } from '../../src/report/json.js';
import { installedVersion } from '../../src/measure/targets/native-js/installed/architecture.js';
import { cacheFolder } from '../../src/core/system/cache.js';
import { PLATFORMS } from '../../src/core/targets.js';
import { cli } from '../../test/support/cli.js';
import { chosen, runCases, type Row } from '../support/cases.js';
import { timedCli } from '../support/timed-cli.js';
import { bareProject, blankProject, copyLibrariesApp, expoProject, install, librariesProject } from './projects.js';

/** Kind, version and, unless it is npm, package manager. */
const GATED = ['expo-52', 'expo-54-pnpm', 'expo-55', 'expo-57', 'blank-59', 'bare-81', 'bare-89'];
const ONLY_RUN = [
  'expo-53',
  'expo-56',
  'bare-76',
  'bare-77',
  'bare-78',
  'bare-80-pnpm',
  'bare-82',
  'bare-84',
  'libs-54',
  'libs-57',
];
const DEFAULTS = ['expo-57', 'bare-81', 'libs-57'];
const PRICES = new URL('Prices.jsx', import.meta.url);
const FIRST_SCREENS = ['src/app/index.tsx', 'app/(tabs)/index.tsx', 'App.tsx'];
const BROKEN_MEMO = ['style={ROW}', 'style={{ ...ROW }}'] as const;
const HARMLESS = ['<Text>{name}</Text>', '<Text numberOfLines={1}>{name ?? "Unknown"}</Text>'] as const;

const isLibrariesApp = (name: string): boolean => name.startsWith('libs-');

function firstScreenOf(folder: string): string {
  const screen = FIRST_SCREENS.map((file) => join(folder, file)).find(existsSync);
  if (!screen) throw new Error(`The project has none of ${FIRST_SCREENS.join(', ')}.`);
  return screen;
}

/** Installs and commits the project. A template's first screen becomes the list of prices. */
function make(name: string, folder: string): void {
  const [kind, version = '', manager] = name.split('-');
  if (!existsSync(join(folder, 'node_modules'))) {
    if (kind === 'bare') bareProject(`0.${version}`, folder);
    else (kind === 'libs' ? librariesProject : kind === 'blank' ? blankProject : expoProject)(version, folder);
    install(folder, manager === 'pnpm' ? 'pnpm' : 'npm');
  }
  for (const made of ['.git', '.cv-bench', 'cv-bench', 'cv-bench.config.ts'])
    rmSync(join(folder, made), { recursive: true, force: true });
  writeFileSync(join(folder, '.gitignore'), ['node_modules', '.expo', '*-env.d.ts', ''].join('\n'));
  if (!isLibrariesApp(name)) copyFileSync(PRICES, firstScreenOf(folder));
  else {
    copyLibrariesApp(folder);
    appendFileSync(join(folder, '.gitignore'), 'reports\n');
  }
  const git = (...args: string[]): unknown => execFileSync('git', args, { cwd: folder });
  git('init', '-q');
  git('add', '-A');
  git('-c', 'user.name=bench', '-c', 'user.email=bench@example.com', 'commit', '-qm', 'The template');
}

/** Whether the counts repeat, with no note but those that list what was stood in for and say which Hermes it is. */
function isClean(name: string, { runs: [run] }: ResultJson): boolean {
  const doubts =
    run?.caveats.filter(
      ({ code, message }) =>
        code !== 'polyfills' && code !== 'untested-on-hardware' && !message.startsWith('Stand-ins replaced'),
    ) ?? [];
  for (const { message } of doubts) console.log(`${name}: ${message}`);
  return doubts.length === 0 && Object.values(run?.metrics ?? {}).every(({ exact }) => exact);
}

async function setUp(name: string, folder: string): Promise<Row> {
  make(name, folder);
  if (!isLibrariesApp(name)) {
    const { stdout, stderr } = await cli(folder, ['init', '--target', 'native-js']);
    const scenario = join(folder, 'cv-bench', 'first-screen.ts');
    if (!existsSync(scenario) || !readFileSync(scenario, 'utf8').includes("{ scroll: { testId: 'prices'"))
      throw new Error(`init did not find the list.\n${stdout}${stderr}`);
  }
  return { 'React Native': Object.values(installedVersion(folder) ?? {}).join('.') };
}

async function replay(name: string, folder: string, platform: string): Promise<Row> {
  const scenario = isLibrariesApp(name) ? ['cv-bench/libraries.json'] : [];
  const run = await timedCli(folder, ['run', ...scenario, '--platform', platform, '--iterations', '3']);
  return { exact: isClean(name, run) };
}

async function gate(folder: string, isHarmless: boolean): Promise<Row> {
  const [screen, source] = [firstScreenOf(folder), readFileSync(PRICES, 'utf8')];
  const [from, to] = isHarmless ? HARMLESS : BROKEN_MEMO;
  writeFileSync(screen, source.replace(from, to));
  const { code, comparisons } = await timedCli(folder, ['gate', '--base', 'HEAD']).finally(() =>
    writeFileSync(screen, source),
  );
  if (isHarmless) return { 'right verdict': code === 0 };
  const [cause] = comparisons?.[0]?.causes ?? [];
  const line = source.split('\n').findIndex((each) => each.includes(from)) + 1;
  return { 'right verdict': code === 1, 'at its line': cause?.line === line && screen.endsWith(cause.file ?? '?') };
}

const options = { keep: { type: 'string' }, all: { type: 'boolean' } } as const;
const { values, positionals } = parseArgs({ options, allowPositionals: true });
const known = [...GATED, ...ONLY_RUN];
// Every command bundles from an empty Metro cache, so each is a case of its own, and the projects outlast a run.
const names = chosen(positionals, known, values.all ? known : DEFAULTS).flatMap((name) =>
  ['set-up', ...PLATFORMS, ...(GATED.includes(name) ? ['harmless', 'broken-memo'] : [])].map(
    (step) => `${name} ${step}`,
  ),
);
const parent = values.keep === undefined ? cacheFolder('bench-native-apps') : resolve(values.keep);

const rows = await runCases({ benchmark: 'native-apps', names, minutesEach: 5 }, (each) => {
  const [name = '', step = ''] = each.split(' ');
  const folder = join(parent, name);
  if (step === 'set-up') return setUp(name, folder);
  return step === 'harmless' || step === 'broken-memo' ? gate(folder, step === 'harmless') : replay(name, folder, step);
});
if (rows && values.keep === undefined) rmSync(parent, { recursive: true, force: true });
