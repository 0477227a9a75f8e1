// Measures apps fresh from the official templates on the native-js target, for Android and iOS.
// Usage: npx jiti bench/native-apps.ts [folder to keep the apps in]
import { execSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { z } from 'zod';
import { packageFile } from '../src/system/package-files.js';

const APPS = [
  { name: 'expo', template: 'expo-template-blank@57', root: '.', screen: 'App.js' },
  { name: 'bare', template: '@react-native-community/template@0.86', root: 'template', screen: 'App.tsx' },
  // Expo Router, native tabs, gesture handler, Reanimated and a dozen Expo modules.
  { name: 'expo-router', template: 'expo-template-default@57', root: '.', screen: 'src/app/index.tsx' },
];
const SHOWN = ['js-calls', 'render-count', 'views-created', 'bytecode-size'];

const SCREEN = `import { FlatList, Text, View } from 'react-native';

const rows = Array.from({ length: 1000 }, (_, index) => 'Row ' + index);

function Row({ title }) {
  return (
    <View style={{ height: 50, padding: 12 }}>
      <Text>{title}</Text>
    </View>
  );
}

export default function App() {
  return <FlatList testID="list" data={rows} renderItem={({ item }) => <Row title={item} />} />;
}
`;

const SCENARIO = {
  name: 'list',
  app: { native: {} },
  ready: { testId: 'list' },
  steps: [
    { expect: { text: 'Row 240', absent: true } },
    { scroll: { testId: 'list', pxPerSecond: 4000, seconds: 3 } },
    { expect: { text: 'Row 240' } },
  ],
};

const runSchema = z.object({
  metrics: z.record(z.string(), z.object({ value: z.number() })),
  caveats: z.array(z.object({ code: z.string(), message: z.string() })),
});

function scaffold({ template, root, screen }: (typeof APPS)[number], folder: string): void {
  const download = mkdtempSync(join(tmpdir(), 'cv-bench-template-'));
  const archive = execSync(`npm pack --silent ${template}`, { cwd: download, encoding: 'utf8' }).trim();
  execSync(`tar -xzf ${archive}`, { cwd: download });
  cpSync(join(download, 'package', root), folder, { recursive: true });
  rmSync(download, { recursive: true });
  writeFileSync(join(folder, screen), SCREEN);
  writeFileSync(join(folder, 'list.json'), JSON.stringify(SCENARIO));
  execSync('npm install --ignore-scripts --no-audit --no-fund --loglevel error', { cwd: folder, stdio: 'inherit' });
}

/** Gives whether the app was measured with no doubt but its stand-ins. */
function measure(name: string, folder: string, platform: string): boolean {
  const args = ['run', 'list.json', '--target', 'native-js', '--platform', platform, '--json'];
  const { status, stdout, stderr } = spawnSync(process.execPath, [packageFile('bin', 'cv-bench.js'), ...args], {
    cwd: folder,
    encoding: 'utf8',
  });
  if (status !== 0) {
    console.log(`${name} ${platform}: exit ${status}\n${stderr}`);
    return false;
  }
  const [{ metrics, caveats }] = z.object({ runs: z.tuple([runSchema]) }).parse(JSON.parse(stdout)).runs;
  console.log(`${name} ${platform}: ${SHOWN.map((id) => `${id} ${metrics[id]?.value}`).join(', ')}`);
  for (const { message } of caveats) console.log(`  ${message}`);
  return caveats.every(({ code }) => code === 'stand-ins');
}

const [kept] = process.argv.slice(2);
const parent = kept ? resolve(kept) : mkdtempSync(join(tmpdir(), 'cv-bench-native-apps-'));
try {
  for (const app of APPS) {
    const folder = join(parent, app.name);
    mkdirSync(folder, { recursive: true });
    if (!existsSync(join(folder, 'node_modules'))) scaffold(app, folder);
    for (const platform of ['android', 'ios']) if (!measure(app.name, folder, platform)) process.exitCode = 1;
  }
} finally {
  if (!kept) rmSync(parent, { recursive: true, force: true });
}
