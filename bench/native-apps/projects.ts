// Makes React Native projects from the official templates.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { z } from 'zod';
import { scratch, writeFiles } from '../../test/support/cli.js';

const versions = z.record(z.string(), z.string());
const manifestSchema = z.looseObject({ dependencies: versions });

/** At the versions that the Expo SDK names. */
const OF_THE_SDK = [
  '@expo/vector-icons',
  '@react-native-async-storage/async-storage',
  '@react-native-community/netinfo',
  '@sentry/react-native',
  '@shopify/react-native-skia',
  'expo-constants',
  'expo-font',
  'expo-image',
  'expo-localization',
  'expo-secure-store',
  'react-native-gesture-handler',
  'react-native-keyboard-controller',
  'react-native-pager-view',
  'react-native-reanimated',
  'react-native-safe-area-context',
  'react-native-screens',
  'react-native-worklets',
];
const OTHERS = {
  '@gorhom/bottom-sheet': '5.2.14',
  '@react-native-firebase/analytics': '26.4.0',
  '@react-native-firebase/app': '26.4.0',
  '@react-navigation/native': '7.5.3',
  '@react-navigation/native-stack': '7.21.2',
  nativewind: '4.2.7',
  'react-native-edge-to-edge': '1.8.2',
  'react-native-localize': '3.7.2',
  'react-native-mmkv': '4.3.2',
  'react-native-mmkv-3': 'npm:react-native-mmkv@3.3.3',
  'react-native-nitro-modules': '0.37.2',
  'react-native-unistyles': '3.3.0',
  tailwindcss: '^3.4.17',
};

function unpack(spec: string, path: string, to: string): void {
  const cwd = mkdtempSync(join(tmpdir(), 'cv-bench-template-'));
  try {
    const archive = execFileSync('npm', ['pack', '--silent', spec], { cwd, encoding: 'utf8' })
      .trim()
      .split('\n')
      .at(-1);
    execFileSync('tar', ['-xzf', String(archive)], { cwd });
    cpSync(join(cwd, 'package', path), to, { recursive: true });
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

function addDependencies(folder: string, added: Record<string, string | undefined>): void {
  const file = join(folder, 'package.json');
  const manifest = manifestSchema.parse(JSON.parse(readFileSync(file, 'utf8')));
  writeFileSync(file, JSON.stringify({ ...manifest, dependencies: { ...manifest.dependencies, ...added } }, null, 2));
}

/** What an SDK names for each package. A registry's mirror may lack the last patch, so earlier ones will do. */
export function sdkVersions(sdk: string): Record<string, string> {
  const { path, remove } = scratch();
  unpack(`expo@${sdk}`, 'bundledNativeModules.json', join(path, 'sdk.json'));
  const named = versions.parse(JSON.parse(readFileSync(join(path, 'sdk.json'), 'utf8')));
  remove();
  return Object.fromEntries(
    Object.entries(named).map(([name, range]) => [name, range.replace(/^~(\d+\.\d+)\.\d+$/, '~$1.0')]),
  );
}

export function expoProject(sdk: string, folder: string): void {
  unpack(`expo-template-default@${sdk}`, '.', folder);
  // Its router imports this without declaring it, and React Navigation no longer brings it.
  if (Number(sdk) <= 53) addDependencies(folder, { 'query-string': '^7.1.3' });
}

/** The least that an SDK needs, for one whose template is not out. */
export function blankProject(sdk: string, folder: string): void {
  const { react, 'react-native': reactNative } = sdkVersions(sdk);
  writeFiles(folder, {
    'package.json': {
      name: 'blank',
      main: 'index.js',
      dependencies: { expo: sdk, react, 'react-native': reactNative },
    },
    'app.json': { expo: { name: 'blank', slug: 'blank' } },
    'index.js': "require('expo').registerRootComponent(require('./App').default);\n",
    'App.tsx': '',
  });
}

/** A version with no template yet gets the last one, with what a bundle needs upgraded. */
export function bareProject(version: string, folder: string): void {
  unpack(`@react-native-community/template@<=${version}`, 'template', folder);
  const file = join(folder, 'package.json');
  const text = readFileSync(file, 'utf8');
  if (manifestSchema.parse(JSON.parse(text)).dependencies['react-native']?.startsWith(version)) return;
  const upgraded = text.replace(
    /("(?:react-native|@react-native\/(?:babel-preset|metro-config))": ")[^"]+/g,
    `$1${version}`,
  );
  writeFileSync(file, upgraded.replace(/("(?:react|@react-native-community\/cli[\w-]*)": ")[^"]+/g, '$1latest'));
  // Since 0.89 the `bundle` command does not come with React Native.
  addDependencies(folder, { '@react-native/community-cli-plugin': version });
}

export function librariesProject(sdk: string, folder: string): void {
  unpack(`expo-template-blank@${sdk}`, '.', folder);
  const named = sdkVersions(sdk);
  const ofTheSdk = Object.fromEntries(OF_THE_SDK.map((name) => [name, named[name]]));
  addDependencies(folder, { ...ofTheSdk, ...OTHERS, 'babel-preset-expo': `~${sdk}.0.0` });
  rmSync(join(folder, 'App.js'));
}

export function copyLibrariesApp(folder: string): void {
  const source = new URL('libraries', import.meta.url);
  cpSync(source, folder, { recursive: true });
  // They are CommonJS, which this package's own .js files are not.
  for (const name of readdirSync(source).filter((each) => each.endsWith('.cjs')))
    renameSync(join(folder, name), join(folder, name.replace(/cjs$/, 'js')));
}

export function install(folder: string, manager: 'npm' | 'pnpm'): void {
  const npm = ['npm', 'install', '--legacy-peer-deps', '--no-audit', '--no-fund'];
  const [program = '', ...words] = manager === 'npm' ? npm : ['npx', '--yes', 'pnpm@10', 'install'];
  execFileSync(program, [...words, '--ignore-scripts', '--loglevel', 'error'], { cwd: folder, stdio: 'inherit' });
}
