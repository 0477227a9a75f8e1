import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { writeFiles } from './support/cli.js';
import { buildScreens, SLOW_ADD } from './support/screens-app.js';
import { warm } from './support/warm.js';
import { workspace } from './support/workspace.js';

const project = (app: object) =>
  workspace({ 'cv-bench.config.json': { app, scenarios: ['cv-bench'] }, 'cv-bench/.keep': '' });

it('finds the shortest way to a changed line, which the gate then fails, and looks no further once a scenario runs it', async () => {
  const folder = project({ dir: 'head/dist' });
  await buildScreens(join(folder, 'base'), 2);
  await buildScreens(join(folder, 'head'), 2, { 'Screen1.jsx': SLOW_ADD });
  const explore = () => warm(folder, ['explore', '--base', 'dir:base/dist', '--json']);
  const { json, stderr } = await explore();
  expect(json.lines, stderr).toEqual({ changed: 1, wanted: 1, notReached: [] });
  const taps = JSON.parse(readFileSync(json.scenarios[0].file, 'utf8')).steps.flatMap(({ tap }) => tap ?? []);
  expect(taps).toEqual([{ testId: 'open-1' }, { role: 'button', name: 'Add' }]);
  expect((await warm(folder, ['gate', '--base', 'dir:base/dist', '--pass', 'count'])).code).toBe(1);
  expect(await explore()).toMatchObject({ code: 0, json: { scenarios: [], lines: { wanted: 0 } } });
});

it('sends nothing that could write, stays on its origin, and keeps no step that would', async ({ onTestFinished }) => {
  const heard: string[] = [];
  const server = createServer(({ method, url, headers }, response) => {
    heard.push(`${method} ${headers.host.replace(/:\d+/, '')}${url}`);
    response.setHeader('content-type', url === '/a.js' ? 'text/javascript' : 'text/html');
    response.end(url === '/a.js' ? script : '<body><script src="/a.js"></script>');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const { port } = server.address();
  const script = `const other = 'http://localhost:${port}/other';
    const post = (fields) => Object.assign(document.body.appendChild(document.createElement('form')), { method: 'post', ...fields }).submit();
    const actions = {
      Save: () => fetch('/save', { method: 'PUT' }).catch(() => {}),
      Count: () => navigator.sendBeacon('/count'),
      Send: () => post({ action: '/send' }),
      Print: () => post({ action: '/print', target: '_blank' }),
      Popup: () => open(other),
      Leave: () => (location.href = other),
      'Sign out': () => fetch('/out'),
      Read: () => fetch('/read').then(() => document.body.append('Done')),
    };
    for (const [textContent, onclick] of Object.entries(actions))
      document.body.append(Object.assign(document.createElement('button'), { textContent, onclick }));`;
  const { json, stderr } = await warm(project({ url: `http://127.0.0.1:${port}/` }), [
    'explore',
    '--seconds',
    '30',
    '--json',
  ]);
  expect(
    heard.filter((each) => !/^GET 127.0.0.1\/(a.js(.map)?|favicon.ico|read)?$/.test(each)),
    stderr,
  ).toEqual([]);
  expect(json.refused.length).toBeGreaterThan(0);
  expect(json.scenarios.map(({ file }) => readFileSync(file, 'utf8')).join()).not.toMatch(/"name":"(?!Read)/);
});

it('refuses an app that is not on this machine', async () => {
  expect(await warm(project({ url: 'https://shop.example/' }), ['explore'])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('only against this machine'),
  });
});

it('reaches a changed line behind a server that always compresses', async ({ onTestFinished }) => {
  const folder = workspace({});
  const serve = async (side: string, edits?: object) => {
    await buildScreens(join(folder, side), 1, edits);
    const server = createServer(({ url }, response) => {
      const file = join(folder, side, 'dist', url.includes('.') ? url : 'index.html');
      if (!existsSync(file)) return void response.writeHead(404).end();
      const type = url.endsWith('.js') ? 'text/javascript' : 'text/html';
      response.writeHead(200, { 'content-type': type, 'content-encoding': 'gzip' }).end(gzipSync(readFileSync(file)));
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void server.close());
    return `http://127.0.0.1:${server.address().port}/`;
  };
  const [base, url] = [await serve('base'), await serve('head', { 'Screen0.jsx': SLOW_ADD })];
  const { json, stderr } = await warm(project({ url }), [
    'explore',
    '--base',
    `url:${base}`,
    '--seconds',
    '20',
    '--json',
  ]);
  expect(json.lines, stderr).toMatchObject({ changed: 1, notReached: [] });
  expect(readFileSync(json.scenarios[0].file, 'utf8')).toContain('"name":"Add"');
});

it('waits for a dialog to go on a long page, and not for what was there all along', async () => {
  const script = `for (let row = 0; row < 900; row++) document.body.appendChild(document.createElement('p')).dataset.testid = row;
    for (const row of document.querySelectorAll('p')) row.style.height = '9px';
    const close = document.body.appendChild(Object.assign(document.createElement('button'), { textContent: 'Close' }));
    close.onclick = function closeLater() { setTimeout(() => close.remove(), 600); };`;
  const folder = project({ dir: 'dist' });
  writeFiles(folder, { 'dist/index.html': '<body><script src="a.js"></script>', 'dist/a.js': script });
  const { json, stderr } = await warm(folder, ['explore', '--seconds', '20', '--json']);
  const steps = json.scenarios.flatMap(({ file }) => JSON.parse(readFileSync(file, 'utf8')).steps);
  expect(steps, stderr).toContainEqual({ expect: { text: 'Close', absent: true } });
});
