import { execFile, spawn } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { promisify } from 'node:util';
import { z } from 'zod';
import { startServer } from '../../server/http-server.js';
import { withScope, type Scope } from '../../src/core/system/scope.js';
import { createSource } from '../../src/measure/targets/feed/source.js';
import { ROOT, writeFiles } from '../../test/support/cli.js';
import { secondsOf, type Tool } from './tool.js';
import { workload } from './workload.js';

/** Not a default. It lets tachometer's page run as fast as cv-bench's replays, where each sample would last 3 s. */
export const UNCAPPED = ['--disable-frame-rate-limit', '--disable-gpu-vsync'];

const BROWSER_ARGUMENTS = [
  '--disable-gpu',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
];

const interval = z.object({ low: z.number(), high: z.number() });
const resultSchema = z.object({
  benchmarks: z.tuple([
    z.unknown(),
    z.object({ differences: z.tuple([z.object({ percentChange: interval }), z.null()]) }),
  ]),
});

/** Its defaults: 50 samples a side, then more for up to three minutes, until the interval leaves out zero. */
export const tachometer =
  (peers: string, browserArguments: string[] = []): Tool =>
  ({ base, head }) =>
    withScope(async (scope) => {
      const browser = {
        name: 'chrome',
        headless: true,
        remoteUrl: await startDriver(scope),
        windowSize: { width: 500, height: 1000 },
        addArguments: [...BROWSER_ARGUMENTS, ...browserArguments],
      };
      const benchmarks = [];
      for (const [name, side] of Object.entries({ base, head }))
        benchmarks.push({ name, url: await serve(side, scope), browser, measurement: 'global' });
      writeFiles(head, { 'tachometer.json': { benchmarks } });

      const args = [join(peers, 'node_modules', 'tachometer', 'bin', 'tach.js'), '--config', 'tachometer.json'];
      const seconds = await secondsOf(() =>
        promisify(execFile)(process.execPath, [...args, '--json-file', 'tachometer-result.json'], { cwd: head }),
      );
      const result = resultSchema.parse(JSON.parse(readFileSync(join(head, 'tachometer-result.json'), 'utf8')));
      const { low, high } = result.benchmarks[1].differences[0].percentChange;
      return { said: low > 0 ? 'slower' : high < 0 ? 'faster' : 'unsure', change: (low + high) / 200, seconds };
    });

/** Serves a side's build with the script that drives it, beside the feed's REST routes. */
async function serve(side: string, scope: Scope): Promise<string> {
  const dir = join(side, 'for-tachometer');
  cpSync(join(side, 'dist'), dir, { recursive: true });
  const driver = readFileSync(join(ROOT, 'bench', 'peers', 'tachometer-page.js'), 'utf8');
  writeFiles(dir, {
    'driver.js': `const workload = ${JSON.stringify(workload())};\n${driver}`,
    'index.html': readFileSync(join(dir, 'index.html'), 'utf8').replace(
      '<div',
      '<script src="/driver.js"></script><div',
    ),
  });
  const source = createSource({}, 'http://127.0.0.1', Date.now());
  return scope.own(await startServer({ site: { dir, basePath: '/' }, source })).origin;
}

function startDriver(scope: Scope): Promise<string> {
  const driver = spawn('chromedriver', ['--port=0'], { stdio: ['ignore', 'pipe', 'ignore'] });
  scope.own({ close: () => void driver.kill() });
  return new Promise((resolve, reject) => {
    driver.on('error', () => reject(new Error('tachometer needs chromedriver. On Debian, install chromium-driver.')));
    createInterface(driver.stdout).on('line', (line) => {
      const port = /started successfully on port (\d+)/.exec(line)?.[1];
      if (port) resolve(`http://127.0.0.1:${port}`);
    });
  });
}
