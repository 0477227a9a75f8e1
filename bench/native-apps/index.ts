// Takes projects from the official templates from `init` to `gate --base HEAD`, with no stand-in in the config.
// It exits 1 when one falls short. Usage: index.ts [--keep FOLDER] [projects...]
import { execFileSync } from 'node:child_process';
import { appendFileSync, copyFileSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import type { ResultJson } from '../../src/report/json.js';
import { installedVersion } from '../../src/measure/targets/native-js/installed/architecture.js';
import { PLATFORMS } from '../../src/core/targets.js';
import { cli, scratch } from '../../test/support/cli.js';
import { timedCli } from '../support/timed-cli.js';
import { bareProject, copyLibrariesApp, expoProject, install, librariesProject } from './projects.js';

type Row = Record<string, string | boolean>;

/** Kind, version and, unless it is npm, package manager. */
const GATED = ['expo-52', 'expo-54-pnpm', 'expo-55', 'expo-57', 'bare-81'];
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
const FIRST_SCREENS = ['src/app/index.tsx', 'app/(tabs)/index.tsx', 'App.tsx'];
const BROKEN_MEMO = ['style={ROW}', 'style={{ ...ROW }}'] as const;
const HARMLESS = ['<Text>{name}</Text>', '<Text numberOfLines={1}>{name ?? "Unknown"}</Text>'] as const;

/** Gives the file of its first screen, which is then the list of prices. */
function make(name: string, folder: string): string | undefined {
  const [kind, version = '', manager] = name.split('-');
  if (!existsSync(join(folder, 'node_modules'))) {
    if (kind === 'bare') bareProject(`0.${version}`, folder);
    else (kind === 'libs' ? librariesProject : expoProject)(version, folder);
    install(folder, manager === 'pnpm' ? 'pnpm' : 'npm');
  }
  for (const made of ['.git', '.cv-bench', 'cv-bench', 'cv-bench.config.ts'])
    rmSync(join(folder, made), { recursive: true, force: true });
  writeFileSync(join(folder, '.gitignore'), ['node_modules', '.expo', '*-env.d.ts', ''].join('\n'));
  const screen = kind === 'libs' ? undefined : FIRST_SCREENS.map((file) => join(folder, file)).find(existsSync);
  if (screen) copyFileSync(new URL('Prices.jsx', import.meta.url), screen);
  else {
    copyLibrariesApp(folder);
    appendFileSync(join(folder, '.gitignore'), 'reports\n');
  }
  const git = (...args: string[]): unknown => execFileSync('git', args, { cwd: folder });
  git('init', '-q');
  git('add', '-A');
  git('-c', 'user.name=bench', '-c', 'user.email=bench@example.com', 'commit', '-qm', 'The template');
  return screen;
}

/** Whether the counts repeat, with no note but those that list what was stood in for and say which Hermes it is. */
function isClean(name: string, { runs: [run] }: ResultJson): boolean {
  const doubts =
    run?.caveats.filter(({ message }) => !/^(Stand-ins replaced|These were polyfilled|This is Hermes)/.test(message)) ??
    [];
  for (const { message } of doubts) console.log(`${name}: ${message}`);
  return doubts.length === 0 && Object.values(run?.metrics ?? {}).every(({ exact }) => exact);
}

async function gates(folder: string, screen: string): Promise<Row> {
  const source = readFileSync(screen, 'utf8');
  const gate = ([from, to]: readonly [string, string]): ReturnType<typeof timedCli> => {
    writeFileSync(screen, source.replace(from, to));
    return timedCli(folder, ['gate', '--base', 'HEAD']).finally(() => writeFileSync(screen, source));
  };
  const [harmless, broken] = [await gate(HARMLESS), await gate(BROKEN_MEMO)];
  const [cause] = broken.comparisons?.[0]?.causes ?? [];
  const line = source.split('\n').findIndex((each) => each.includes(BROKEN_MEMO[0])) + 1;
  return {
    'harmless passes': harmless.code === 0,
    'broken memo fails': broken.code === 1,
    'at its line': cause?.line === line && screen.endsWith(cause.file ?? '?'),
  };
}

async function check(name: string, folder: string): Promise<Row> {
  const screen = make(name, folder);
  const row: Row = { 'React Native': Object.values(installedVersion(folder) ?? {}).join('.') };
  if (screen) {
    const { stdout, stderr } = await cli(folder, ['init', '--target', 'native-js']);
    const scenario = join(folder, 'cv-bench', 'first-screen.ts');
    row['init scrolls'] =
      existsSync(scenario) && readFileSync(scenario, 'utf8').includes("{ scroll: { testId: 'prices'");
    if (!row['init scrolls']) throw new Error(stdout + stderr);
  }
  for (const platform of PLATFORMS) {
    const run = await timedCli(folder, [
      'run',
      ...(screen ? [] : ['cv-bench/libraries.json']),
      '--platform',
      platform,
      '--iterations',
      '3',
    ]);
    row[`${platform} exact`] = isClean(name, run);
  }
  return { ...row, ...(screen && GATED.includes(name) && (await gates(folder, screen))) };
}

const { values, positionals } = parseArgs({ options: { keep: { type: 'string' } }, allowPositionals: true });
const parent = values.keep === undefined ? scratch() : { path: resolve(values.keep), remove: () => undefined };
const rows: Record<string, Row> = {};
for (const name of positionals.length > 0 ? positionals : [...GATED, ...ONLY_RUN]) {
  rows[name] = await check(name, join(parent.path, name)).catch(
    (error: unknown) => (console.log(`${name}: ${String(error)}`), { ran: false }),
  );
  console.log(name, JSON.stringify(rows[name]));
}
parent.remove();
console.table(rows);
process.exitCode = Object.values(rows).some((row) => Object.values(row).includes(false)) ? 1 : 0;
