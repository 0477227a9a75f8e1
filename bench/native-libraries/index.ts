// Each package of the Expo SDK, and of many other native libraries, is loaded late and alone, and then used.
// Usage: index.ts [--keep FOLDER] [--platform NAME] [--engine NAME] [libraries...]. It needs the Node that the SDK does, and goes on when run again.
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { cacheFolder } from '../../src/core/system/cache.js';
import { PLATFORMS } from '../../src/core/targets.js';
import type { ResultJson } from '../../src/report/json.js';
import { cli, writeFiles } from '../../test/support/cli.js';
import { install, sdkVersions } from '../native-apps/projects.js';
import { chosen, runCases, type Row } from '../support/cases.js';

const SDK = '58';
const PER_CASE = 25;
const APP = new URL('app/', import.meta.url);
const PEERS = ['react', 'react-dom', 'react-native', 'react-native-nitro-modules'];
/** Nothing in these libraries' source has the type of the answer. */
const STAND_INS: Record<string, object> = {
  'expo-brownfield': { ExpoBrownfieldStateModule: '../app/shared-state.cjs' },
  'expo-eas-client': { EASClient: { constants: { clientID: 'id' } } },
  'expo-video-thumbnails': { ExpoVideoThumbnails: { resolves: { getThumbnail: { uri: 'file:///a.png' } } } },
  'expo-speech': { ExpoSpeech: { resolves: { getVoices: [] } } },
};

const known = ['expo.jsx', 'community.jsx'].flatMap((file) =>
  [...readFileSync(new URL(file, APP), 'utf8').matchAll(/Lib = require\('(.+?)'\)/g)].map(([, name = '']) => name),
);
const options = {
  keep: { type: 'string' },
  platform: { type: 'string' },
  engine: { type: 'string', default: 'v8' },
} as const;
const { values, positionals } = parseArgs({ options, allowPositionals: true });
const libraries = chosen(positionals, known);
const folder = values.keep === undefined ? cacheFolder('bench-native-libraries') : resolve(values.keep);

function setUp(): Row {
  if (!existsSync(join(folder, 'node_modules'))) {
    const named = { ...sdkVersions(SDK), expo: SDK, 'babel-preset-expo': SDK } as Record<string, string>;
    const names = ['expo', 'babel-preset-expo', ...PEERS, ...known];
    const dependencies = Object.fromEntries(names.map((name) => [name, named[name] ?? 'latest']));
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, 'package.json'), JSON.stringify({ name: 'libraries', dependencies }));
    install(folder, 'npm');
  }
  cpSync(APP, join(folder, 'app'), { recursive: true });
  writeFiles(folder, { 'app.json': { expo: { name: 'libraries', slug: 'libraries', scheme: 'app' } } });
  return { libraries: libraries.length };
}

/** The first command builds for all. */
async function tryOn(platform: string, some: string[]): Promise<Row> {
  const files = some.map((library) => {
    const name = library.replace(/^@/, '').replace('/', '-');
    const app = {
      inputs: ['../app'],
      inputEnv: [],
      query: { library },
      native: { project: '..', entry: 'app/index.jsx', standIns: STAND_INS[library] },
    };
    const steps = [{ wait: { seconds: 0.5 } }, { expect: { text: 'Used' } }];
    writeFiles(folder, { [`uses/${name}.json`]: { name, app, warmUpSeconds: 0, timeoutSeconds: 5, steps } });
    return `uses/${name}.json`;
  });
  const flags = ['--platform', platform, '--engine', values.engine, '--pass', 'cpu', '--iterations', '1', '--json'];
  const { json, stderr } = await cli(folder, ['run', ...files, ...flags]);
  const runs = (json as ResultJson | undefined)?.runs ?? [];
  if (runs.length === 0) console.log(stderr);
  const faults = runs.flatMap(({ scenario, failure, caveats }) => {
    const fault = failure ?? caveats.find(({ code }) => code === 'app-error')?.message;
    return fault === undefined ? [] : [`${platform} ${scenario}: ${fault}`];
  });
  for (const fault of faults) console.log(fault);
  return { used: runs.length - faults.length, all: faults.length === 0 && runs.length === some.length };
}

const starts = libraries.flatMap((_, index) => (index % PER_CASE === 0 ? [index] : []));
const platforms = values.platform === undefined ? PLATFORMS : [values.platform];
const names = ['set-up', ...platforms.flatMap((platform) => starts.map((start) => `${platform} ${start}`))];
await runCases({ benchmark: 'native-libraries', names, minutesEach: 5 }, (name) => {
  const [platform = '', start] = name.split(' ');
  return name === 'set-up' ? setUp() : tryOn(platform, libraries.slice(Number(start), Number(start) + PER_CASE));
});
