import { lookup } from 'mrmime';
import { createReadStream } from 'node:fs';
import { realpath, stat } from 'node:fs/promises';
import type { ServerResponse } from 'node:http';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';
import { attempt } from './attempt.js';
import { sendText } from './http-messages.js';

export interface Site {
  dir: string;
  basePath: string;
  /** Gets the name of each file that is sent, and of each that would have been if it were there. */
  asked?: Record<'loaded' | 'missed', Set<string>>;
}

interface SiteFile {
  name: string;
  realPath: string;
  bytes: number;
}

// mrmime has no entry for the first, and gives the second a type that browsers refuse to run.
const MIME_OVERRIDES = new Map([
  ['.ico', 'image/x-icon'],
  ['.cjs', 'text/javascript'],
]);

export async function serveSite(site: Site, url: URL, response: ServerResponse): Promise<void> {
  const pathname = decodePath(url.pathname);
  if (pathname === undefined) return sendText(response, 400, 'The path is malformed.');

  const base = path.posix.join('/', decodePath(site.basePath) ?? site.basePath, '/');
  if (!pathname.startsWith(base)) {
    if (pathname !== '/' && `${pathname}/` !== base) return sendText(response, 404, `The app is under ${base}`);
    response.writeHead(302, { location: encodeURI(base) + url.search }).end();
    return;
  }

  const file = await findFile(site, pathname.slice(base.length));
  if (!file) return sendText(response, 404, 'No such file.');
  response.writeHead(200, {
    'content-type': contentType(file.name),
    'content-length': file.bytes,
    // Base and head may be served from one origin, and must not get each other's files.
    'cache-control': 'no-cache',
  });
  await pipeline(createReadStream(file.realPath), response);
}

function decodePath(pathname: string): string | undefined {
  const decoded = attempt(() => decodeURIComponent(pathname));
  return decoded?.includes('\0') || decoded?.split(/[/\\]/).includes('..') ? undefined : decoded;
}

async function findFile({ dir, asked }: Site, relative: string): Promise<SiteFile | undefined> {
  const index = `${relative}/index.html`;
  const page = `${relative.replace(/\/$/, '')}.html`;
  const names = relative === '' || relative.endsWith('/') ? [index, page] : [relative, page, index];
  // A missing script has to fail as a 404, not as a syntax error in the app's HTML.
  if (path.posix.extname(relative) === '') names.push('index.html');

  for (const name of names) {
    const file = await fileInside(dir, name).catch(() => undefined);
    asked?.[file ? 'loaded' : 'missed'].add(path.posix.join('.', name));
    if (file) return file;
  }
  return undefined;
}

async function fileInside(dir: string, name: string): Promise<SiteFile | undefined> {
  const [root, realPath] = await Promise.all([realpath(dir), realpath(path.join(dir, name))]);
  if (!realPath.startsWith(path.join(root, path.sep))) return undefined;
  const stats = await stat(realPath);
  return stats.isFile() ? { name, realPath, bytes: stats.size } : undefined;
}

function contentType(name: string): string {
  const extension = path.extname(name).toLowerCase();
  const type = MIME_OVERRIDES.get(extension) ?? lookup(extension) ?? 'application/octet-stream';
  return type.startsWith('text/') ? `${type}; charset=utf-8` : type;
}
