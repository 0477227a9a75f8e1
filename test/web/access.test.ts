import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import type { RequestListener } from 'node:http';
import { createServer } from 'node:https';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { cli } from '../support/cli.js';
import { bundle } from '../support/react-app.js';
import { workspace } from '../support/workspace.js';
import { gateSlow, listen, measure, site } from './pages.js';

const SOURCE = `function hiddenWork(turns) {
  let total = 0;
  for (let turn = 0; turn < turns; turn++) total += turn % 7 ? 1 : 2;
  return total;
}
setInterval(() => (root.textContent = hiddenWork(location.search ? 300000 : 100) + ' ' + Date.now()), 100);`;

async function serveBuild(): Promise<RequestListener> {
  const dist = await bundle(workspace({ 'src/main.jsx': SOURCE }));
  return (request, response) => {
    const file = join(dist, request.url!.replace(/^\/(\?.*)?$/, 'index.html'));
    if (!existsSync(file)) return void response.writeHead(404).end();
    response
      .writeHead(200, { 'content-type': file.endsWith('.js') ? 'text/javascript' : 'text/html' })
      .end(readFileSync(file));
  };
}

const at = (url: string) => site({}, { app: { url, variants: { slow: { query: { slow: '1' } } } } });
const NAMED = { code: 1, causes: expect.arrayContaining([expect.objectContaining({ name: 'hiddenWork', line: 1 })]) };

it('reads source maps from behind basic auth in the URL, and stores no password', async () => {
  const serve = await serveBuild();
  const { host } = await listen((request, response) => {
    if (request.headers.authorization === `Basic ${btoa('demo:p@ss word')}`) return serve(request, response);
    response.writeHead(401, { 'www-authenticate': 'Basic realm="demo"' }).end();
  });
  const url = `http://demo:p%40ss%20word@${host}/`;
  const folder = at(url);
  expect(await gateSlow(folder)).toMatchObject(NAMED);
  await measure(folder, 'live');
  await cli(folder, ['gate', 's.json', '--base', `url:${url}`, '--pass', 'count']);
  expect((await cli(folder, ['export', '--all', '--out', 'all.json'])).code).toBe(0);
  expect(readFileSync(join(folder, 'all.json'), 'utf8')).not.toMatch(/ss(%20| )word/);
});

it('takes a self-signed certificate on loopback, for the page and its source maps', async () => {
  const request = 'req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=other -keyout - -out -';
  const pem = execFileSync('openssl', request.split(' '), { stdio: ['ignore', 'pipe', 'ignore'] });
  const { host } = await listen(createServer({ key: pem, cert: pem }, await serveBuild()));
  expect(await gateSlow(at(`https://${host}/`))).toMatchObject(NAMED);
});
