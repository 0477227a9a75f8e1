// Scaffolds real Vite, Next and Expo apps, and takes each from `init` to a verdict. Needs the npm registry.
//   npx jiti bench/frameworks.ts [vite] [next] [next-unmapped] [next-export] [expo] [--keep FOLDER] [--pass count]
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { packageFile } from '../src/core/system/package-files.js';
import type { ResultJson } from '../src/report/json.js';
import { breakMemo, DOM_LIST, NATIVE_LIST } from '../test/support/long-list.js';
import { chosen, runCases } from './support/cases.js';

interface Trial {
  folder: string;
  scaffold: string;
  /** The file that holds the list. */
  list: string;
  files: Record<string, string>;
  mapped: boolean;
}

// The template's own layout fetches web fonts while it builds.
const NEXT_LAYOUT = `export default function Layout({ children }: { children: React.ReactNode }) {
  return <html lang="en"><body>{children}</body></html>;
}
`;

const nextWith = (config: string): Trial => ({
  folder: 'next-app',
  scaffold: 'npx --yes create-next-app@16 next-app --ts --app --no-tailwind --no-eslint --use-npm --disable-git --yes',
  list: 'app/page.tsx',
  files: {
    'app/page.tsx': DOM_LIST,
    'app/layout.tsx': NEXT_LAYOUT,
    'next.config.ts': `const config = { ${config} };\nexport default config;\n`,
  },
  mapped: config.includes('SourceMaps'),
});

const TRIALS: Record<string, Trial> = {
  vite: {
    folder: 'vite-app',
    scaffold: 'npx --yes create-vite@9 vite-app --template react-ts --no-interactive && cd vite-app && npm install',
    list: 'src/App.tsx',
    files: { 'src/App.tsx': DOM_LIST },
    mapped: true,
  },
  next: nextWith('cacheComponents: true, productionBrowserSourceMaps: true'),
  'next-unmapped': nextWith('cacheComponents: true'),
  'next-export': nextWith("output: 'export', basePath: '/shop', productionBrowserSourceMaps: true"),
  expo: {
    folder: 'expo-app',
    scaffold:
      'npx --yes create-expo-app expo-app --template blank-typescript@57.0.28 --yes && ' +
      'cd expo-app && npx expo install react-dom react-native-web',
    list: 'App.tsx',
    files: { 'App.tsx': NATIVE_LIST },
    mapped: true,
  },
};

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { keep: { type: 'string' }, pass: { type: 'string' } },
});
const env = { ...process.env, CI: '1', NEXT_TELEMETRY_DISABLED: '1', EXPO_NO_TELEMETRY: '1', EXPO_OFFLINE: '1' };
const home = flags.keep ? resolve(flags.keep) : mkdtempSync(join(tmpdir(), 'cv-bench-frameworks-'));

function shell(cwd: string, line: string): void {
  const { status, stdout, stderr } = spawnSync(line, { cwd, env, shell: true, encoding: 'utf8' });
  assert.equal(status, 0, `${line} failed:\n${stdout}${stderr}`);
}

function cvBench(cwd: string, exitCode: number, ...args: string[]): ResultJson {
  const bin = packageFile('bin', 'cv-bench.js');
  const { status, stdout, stderr } = spawnSync(process.execPath, [bin, ...args, '--json'], { cwd, env });
  assert.equal(status, exitCode, `cv-bench ${args.join(' ')} exited ${status}, not ${exitCode}:\n${stderr}`);
  return JSON.parse(stdout.toString()) as ResultJson;
}

function gate(app: string, exitCode: number): NonNullable<ResultJson['comparisons']>[number] {
  const passes = flags.pass ? ['--pass', flags.pass] : [];
  const [comparison] = cvBench(app, exitCode, 'gate', '--base', 'HEAD', ...passes).comparisons ?? [];
  assert.ok(comparison?.metrics['render-count'], 'No renders were counted.');
  const unsteady = Object.entries(comparison.metrics).filter(([, { pass, exact }]) => pass === 'count' && !exact);
  assert.deepEqual(unsteady, [], comparison.caveats.map(({ message }) => message).join('\n'));
  return comparison;
}

function attempt({ folder, scaffold, list, files, mapped }: Trial): string {
  const app = join(home, folder);
  if (!existsSync(join(app, 'package.json'))) shell(home, scaffold);
  for (const old of ['.git', '.cv-bench', 'cv-bench', 'cv-bench.config.ts'])
    rmSync(join(app, old), { recursive: true, force: true });
  for (const [file, content] of Object.entries(files)) writeFileSync(join(app, file), content);

  shell(app, 'git init');
  cvBench(app, 0, 'init');
  shell(app, 'git add -A && git -c user.name=bench -c user.email=bench@example.com commit --no-gpg-sign -m init');
  const same = gate(app, 0);
  for (const [id, { pass, base, head }] of Object.entries(same.metrics))
    if (pass === 'count') assert.equal(head, base, `${id} differs between two builds of the same source.`);

  writeFileSync(join(app, list), breakMemo(readFileSync(join(app, list), 'utf8')));
  const { causes, metrics } = gate(app, 1);
  const cause = causes.find(({ kind, name }) => kind === 'component' && name === 'ItemRow');
  assert.ok(cause, `ItemRow is not among the causes: ${JSON.stringify(causes, null, 2)}`);
  if (mapped) assert.equal(`${cause.file}:${cause.code?.startsWith('const ItemRow')}`, `${list}:true`);
  const [calls, renders] = [metrics['js-calls'], metrics['render-count']];
  assert.equal(calls?.base, same.metrics['js-calls']?.base, 'The base counted differently in the second gate.');
  return `calls ${calls?.base} → ${calls?.head}, renders ${renders?.base} → ${renders?.head}, ${cause.name} at ${cause.file}:${cause.line}`;
}

mkdirSync(home, { recursive: true });
const names = chosen(positionals, Object.keys(TRIALS));
await runCases({ benchmark: 'frameworks', names, minutesEach: 6 }, (name) => ({
  'broken memo': attempt(TRIALS[name] ?? assert.fail(`There is no app ${name}.`)),
}));
if (!flags.keep) rmSync(home, { recursive: true, force: true });
