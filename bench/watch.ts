// On the reference dashboard, `gate --watch` answers a save within the build's own time and 5 s.
import { appendFileSync, cpSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import live from '../scenarios/dashboard-live.js';
import { median } from '../src/analyse/stats/describe.js';
import { ROOT, scratch, startCli } from '../test/support/cli.js';
import { shell } from './support/shell.js';

const MAX_SECONDS = 5;
const SAVES = 5;
const BUILD = 'node ../../node_modules/vite/bin/vite.js build';

const { path, remove } = scratch({
  '.gitignore': 'node_modules\ndist\n.cv-bench\n',
  'apps/dashboard/s.json': { ...live, app: { build: BUILD, dir: 'dist' } },
});
cpSync(join(ROOT, 'src'), join(path, 'src'), { recursive: true });
cpSync(join(ROOT, 'server'), join(path, 'server'), { recursive: true });
const app = join(path, 'apps', 'dashboard');
cpSync(join(ROOT, 'app-under-test', 'dashboard'), app, {
  recursive: true,
  filter: (file) => !/(dist|node_modules|tsconfig\.json)$/.test(file),
});
symlinkSync(join(ROOT, 'node_modules'), join(path, 'node_modules'), 'junction');
symlinkSync(join(ROOT, 'app-under-test', 'dashboard', 'node_modules'), join(app, 'node_modules'), 'junction');
shell(
  path,
  'git init && git add -A && git -c user.name=bench -c user.email=bench@example.com commit --no-gpg-sign -m init',
);

async function secondsOf(work: () => unknown): Promise<number> {
  const fromMs = performance.now();
  await work();
  return (performance.now() - fromMs) / 1000;
}

const { child, seen, done } = startCli(app, ['gate', 's.json', '--base', 'HEAD', '--watch']);
async function nextVerdict(): Promise<void> {
  while (!(seen.stdout + seen.stderr).includes('Waiting for a save')) {
    if (child.exitCode !== null) throw new Error(seen.stderr);
    await sleep(20);
  }
  Object.assign(seen, { stdout: '', stderr: '' });
}

await nextVerdict();
const [answers, builds]: [number[], number[]] = [[], []];
for (let save = 0; save < SAVES; save++) {
  appendFileSync(join(app, 'src', 'main.tsx'), `document.title = 'Save ${save}';\n`);
  answers.push(await secondsOf(nextVerdict));
  builds.push(await secondsOf(() => shell(app, BUILD)));
}
child.kill('SIGINT');
await done;
remove();

const [answer, build] = [median(answers), median(builds)];
console.log(`A verdict comes ${answer.toFixed(1)} s after a save, and the build alone takes ${build.toFixed(1)} s.`);
if (answer > build + MAX_SECONDS) process.exitCode = 1;
