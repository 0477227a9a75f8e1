import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join, sep } from 'node:path';
import { text } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';

const TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
  '.map': 'application/json',
  '.png': 'image/png',
};

function answerOf(extension, content) {
  const headers = { 'content-type': TYPES[extension] };
  if (extension === '.png' || extension === '.map') return { headers, body: content };
  return { headers: { ...headers, 'content-encoding': 'gzip' }, body: gzipSync(content) };
}

/** Serves `dist`, with its page for any path that names no file, and JSON routes such as `GET /api/items`. */
export function serve(routes) {
  // Compressed ahead, so that the first visitor waits no longer than the rest.
  const files = new Map(
    readdirSync('dist', { recursive: true })
      .filter((name) => extname(name) in TYPES)
      .map((name) => [`/${name.replaceAll(sep, '/')}`, answerOf(extname(name), readFileSync(join('dist', name)))]),
  );
  async function answer(request) {
    const { pathname, searchParams } = new URL(request.url, 'http://127.0.0.1');
    const route = routes[`${request.method} ${pathname}`];
    if (!route) return files.get(extname(pathname) || pathname.startsWith('/api/') ? pathname : '/index.html');
    const sent = await text(request);
    const value = await route({ query: Object.fromEntries(searchParams), body: sent && JSON.parse(sent) });
    return answerOf('.json', JSON.stringify(value));
  }
  createServer((request, response) => {
    answer(request).then(
      (found) => response.writeHead(found ? 200 : 404, found?.headers).end(found?.body),
      () => response.writeHead(500).end(),
    );
  }).listen(Number(process.env.PORT), '127.0.0.1');
}
