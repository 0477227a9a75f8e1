import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ROOT } from '../../../test/support/cli.js';
import { git } from '../repository.js';
import type { Scenario } from './scenario.js';

const SERVE_DIST = join(ROOT, 'bench', 'corpus', 'plain', 'serve-dist.mjs');
const MAX_START_MS = 30_000;

export interface Site {
  url: string;
  close(): Promise<void>;
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** Serves a checkout of one branch, with gzip. */
export async function openSite(repository: string, branch: string, app: Scenario['app']): Promise<Site> {
  const folder = mkdtempSync(join(tmpdir(), 'cv-bench-plain-'));
  git(repository, 'clone', '--quiet', '--shared', '--branch', branch, '.', folder);
  const port = await freePort();
  const server = spawn(process.execPath, ['dir' in app ? SERVE_DIST : 'server.mjs'], {
    cwd: folder,
    env: { ...process.env, PORT: String(port) },
    stdio: 'inherit',
  });
  const exited = once(server, 'exit');
  const url = `http://127.0.0.1:${port}/`;
  const close = async (): Promise<void> => {
    server.kill();
    await exited;
    rmSync(folder, { recursive: true, force: true });
  };
  const deadline = Date.now() + MAX_START_MS;
  while (server.exitCode === null && Date.now() < deadline) {
    if (await fetch(url, { method: 'HEAD' }).catch(() => undefined)) return { url, close };
    await sleep(50);
  }
  await close();
  throw new Error(`The server of ${branch} did not start.`);
}
