import { once } from 'node:events';
import { mkdir, mkdtemp, rm, symlink, writeFile } from 'node:fs/promises';
import { get, type IncomingMessage } from 'node:http';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { feedSettingsSchema } from './feed-settings.js';
import { createFeed } from './feed.js';
import { startServer, type RunningServer } from './http-server.js';

const FILES = ['index.html', 'about.html', 'docs/index.html', 'main.js', 'é &.css', 'favicon.ico'];
let root: string;
let server: RunningServer;

beforeAll(async () => {
  root = await mkdtemp(path.join(tmpdir(), 'cv-bench-site-'));
  const dir = path.join(root, 'dist');
  await mkdir(path.join(dir, 'docs'), { recursive: true });
  for (const name of FILES) await writeFile(path.join(dir, name), name);
  await writeFile(path.join(root, 'dist-private.txt'), 'private');
  await symlink(path.join(root, 'dist-private.txt'), path.join(dir, 'link.txt'));
  await symlink(path.join(dir, 'main.js'), path.join(dir, 'alias.js'));
  await symlink('loop.js', path.join(dir, 'loop.js'));
  await symlink(dir, path.join(root, 'current'), 'junction');
  await symlink(root, path.join(dir, 'up'), 'junction');
  const source = createFeed(feedSettingsSchema.parse({}), { epochMs: 0 });
  server = await startServer({ source, site: { dir: path.join(root, 'current'), basePath: '/app' } });
});

afterAll(async () => {
  await server.close();
  await rm(root, { recursive: true });
});

// Not fetch, which would tidy the path before sending it.
async function request(rawPath: string) {
  const sent = get({ host: '127.0.0.1', port: server.port, path: rawPath });
  const [response] = (await once(sent, 'response')) as [IncomingMessage];
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

test.each([
  ['/app/', 'index.html', 'text/html'],
  ['/app/coins/bitcoin?tab=1', 'index.html', 'text/html'],
  ['/app/about', 'about.html', 'text/html'],
  ['/app/about/', 'about.html', 'text/html'],
  ['/app/docs', 'docs/index.html', 'text/html'],
  ['/app/main.js', 'main.js', 'text/javascript'],
  ['/app/alias.js', 'main.js', 'text/javascript'],
  ['/app/%C3%A9%20&.css', 'é &.css', 'text/css'],
  ['/app/favicon.ico', 'favicon.ico', 'image/x-icon'],
])('%s serves %s', async (url, body, type) => {
  expect(await request(url)).toMatchObject({ body, headers: { 'content-type': expect.stringContaining(type) } });
});

test.each(['/', '/app'])('%s redirects to the base path, with its query', async (url) => {
  expect(await request(`${url}?a=1`)).toMatchObject({ status: 302, headers: { location: '/app/?a=1' } });
});

test.each([
  ['/app/missing.js', 404],
  ['/application', 404],
  ['//', 404],
  ['/app/../dist-private.txt', 404],
  ['/app/link.txt', 404],
  ['/app/loop.js', 404],
  ['/app/up/dist-private.txt', 404],
  ['/app/..%2fdist-private.txt', 400],
  ['/app/..%5cdist-private.txt', 400],
  ['/app/..\\dist-private.txt', 404],
  ['/app/%2e%2e/dist-private.txt', 404],
  ['/app/%252e%252e%252fdist-private.txt', 404],
  ['/app/docs%5c..%5c..%5cdist-private.txt', 400],
  ['/app/C:..%5cdist-private.txt', 404],
  ['/app/C:%5cdist-private.txt', 404],
  ['/app/C:/dist-private.txt', 404],
  ['/app/%00', 400],
  ['/app/%E0%A4%A', 400],
])('%s gets %d', async (url, status) => {
  expect((await request(url)).status).toBe(status);
});

test('the absolute path of a file outside gets 404, with either separator', async () => {
  const outside = path.join(root, 'dist-private.txt');
  for (const separator of ['/', '\\']) {
    const spelt = encodeURIComponent(outside.replaceAll(path.sep, separator));
    expect((await request(`/app/${spelt}`)).status).toBe(404);
  }
});
