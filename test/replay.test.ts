import { once } from 'node:events';
import { cpSync, readdirSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { dirname, join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { bundledShell } from '../src/measure/targets/web/browser/bundled-shell.js';
import { ROOT } from './support/cli.js';
import { warm } from './support/warm.js';
import { workspace } from './support/workspace.js';

const PIXEL = 'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==';

/** A real font: one that came with the browser, or else one of the system's. */
async function anyFont() {
  const shell = await bundledShell();
  const system = process.platform === 'win32' ? join(process.env.WINDIR!, 'Fonts') : '/System/Library/Fonts';
  const folder = shell ? dirname(shell.path) : process.platform === 'linux' ? '/usr/share/fonts' : system;
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).sort();
  return join(
    folder,
    names.find((name) => name.endsWith('.ttf'))!,
  );
}

it.each([false, true])('replays every source of real time exactly (includeStartup: %s)', async (includeStartup) => {
  const folder = workspace({
    'site/picture.png': Buffer.from(PIXEL, 'base64'),
    'hazards.json': {
      name: 'hazards',
      app: { dir: 'site' },
      includeStartup,
      warmUpSeconds: 0.1,
      timeoutSeconds: 5,
      steps: [
        { tap: { text: 'Go' } },
        { scroll: { pxPerSecond: 2000, seconds: 0.5 } },
        { expect: { text: 'all seen' } },
      ],
    },
  });
  cpSync(join(ROOT, 'test', 'apps', 'hazards'), join(folder, 'site'), { recursive: true });
  cpSync(await anyFont(), join(folder, 'site', 'late.ttf'));

  const { code, stderr, json } = await warm(folder, 'run hazards.json --pass count --iterations 6 --json'.split(' '));

  expect(code, stderr).toBe(0);
  const [{ metrics, caveats }] = json.runs;
  expect(caveats.map(({ code }) => code).sort(), JSON.stringify(caveats)).toEqual(['no-react', 'no-source-maps']);
  for (const id of ['js-calls', 'js-blocks', 'layout-count', 'style-recalcs', 'dom-mutations', 'clock-reads']) {
    expect(metrics[id], id).toMatchObject({ exact: true, iterations: 6 });
    expect(metrics[id].value, id).toBeGreaterThan(0);
  }
});

it('replays start-up exactly when the server streams its page, now quickly and now slowly', async () => {
  let pages = 0;
  const server = createServer(({ url }, response) => {
    if (url !== '/')
      return void response.end('function unit() {} for (const _ of document.querySelectorAll("p")) unit();');
    response.writeHead(200, { 'content-type': 'text/html' });
    response.write(
      `<!doctype html><script src="/a.js"></script><script async src="/b.js"></script><p>${' '.repeat(2000)}`,
    );
    setTimeout(() => response.end('<p>late</p>'.repeat(20)), (pages++ % 2) * 1500);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const app = { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/` };
  const steps = [{ expect: { text: 'late' } }];
  const folder = workspace({ 's.json': { name: 'streamed', app, includeStartup: true, warmUpSeconds: 0, steps } });

  const { code, stderr, json } = await warm(folder, 'run s.json --pass count --iterations 4 --json'.split(' '));

  expect(code, stderr).toBe(0);
  const [{ metrics, caveats }] = json.runs;
  expect(caveats.map(({ code }) => code).sort(), JSON.stringify(caveats)).toEqual(['no-react', 'no-source-maps']);
  expect(metrics['js-calls'].exact).toBe(true);
});
