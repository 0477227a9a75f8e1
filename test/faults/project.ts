import { once } from 'node:events';
import { mkdirSync, readdirSync, realpathSync, symlinkSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { afterAll, expect, vi } from 'vitest';
import { cacheFolder } from '../../src/core/system/cache.js';
import { withStore, type Store } from '../../src/store/store.js';
import { startCli, writeFiles } from '../support/cli.js';
import { processesIn } from '../support/processes.js';
import { commit, git } from '../support/repository.js';
import { liveAt } from '../support/runs.js';
import { runAt, storeRuns } from '../support/stored-runs.js';
import { workspace } from '../support/workspace.js';

/** It tells "ends" from "hangs" on a busy machine. Whatever hangs in these tests does so for longer. */
const DEADLINE_MS = 50_000;
export const PATIENTLY = { timeout: DEADLINE_MS, interval: 100 };
export const ON_WINDOWS = process.platform === 'win32';

export const page = (script = '') => `<!doctype html><p data-testid="list">short</p><script>${script}</script>`;
export const wait = (seconds: number) => [{ wait: { seconds } }];

const SERVER = `require('http').createServer(({ url }, response) => {
  const status = { '/account': 302, '/broken': 500 }[url] ?? 200;
  response.writeHead(status, { 'content-type': 'text/html', location: '/login' }).end(${JSON.stringify(page())});
}).listen(process.env.PORT, '127.0.0.1')`;

/** An app with a server of its own, on which /account leads to a login and /broken fails. */
export const servedAt = (path: string) => ({ start: 'node server.cjs', url: `http://127.0.0.1:{port}${path}` });

// Tests run side by side, so none can have a hook of its own.
const undo: (() => void)[] = [];
afterAll(() => undo.splice(0).forEach((step) => step()));

type Started = ReturnType<typeof startCli>;

/** A project with the scenario `a`, two earlier runs and a baseline. Its cache and temp folder are its own. */
export async function faultyProject(scenario: object = {}, files: Record<string, unknown> = {}) {
  const root = realpathSync(workspace());
  const [folder, cache, temp, data] = ['app', 'cache', 'temp', 'data'].map((name) => join(root, name));
  const db = join(data, 'runs.db');
  writeFiles(folder, {
    'a.json': { name: 'a', app: { dir: 'site' }, warmUpSeconds: 0, steps: wait(0.1), ...scenario },
    'site/index.html': page(),
    'server.cjs': SERVER,
    ...files,
  });
  for (const path of [cache, temp]) mkdirSync(path);
  symlinkSync(cacheFolder('browsers'), join(cache, 'browsers'), 'junction');

  const earlier = [runAt(1, [liveAt(60)]), runAt(2, [liveAt(50)])];
  const history = (store: Store) => ({
    integrity: store.db.pragma('integrity_check', { simple: true }),
    runs: earlier.map(({ id }) => [store.runs.get(id), store.runs.metricsOf(id)]),
    baselines: store.baselines.list(),
  });
  const before = await withStore(db, (store) => {
    storeRuns(store, earlier);
    store.baselines.set('main', earlier.slice(1));
    return history(store);
  });

  const processes = () => processesIn(root);
  undo.push(() => processes().forEach(({ pid }) => process.kill(pid, 'SIGKILL')));

  const leftovers = () => [
    ...processes().map(({ command }) => command),
    ...readdirSync(root, { recursive: true, encoding: 'utf8' }).filter((path) =>
      /^cache.(checkouts.|.*partial-)|\.partial$|^temp.puppeteer|\.git.worktrees/.test(path),
    ),
  ];

  /** What must hold after any fault. `ending` is an exit code, or the signal that killed the command. */
  async function survives({ child, seen, done }: Started, ending: number | 'SIGKILL', cause: RegExp) {
    await vi.waitFor(() => expect(child.exitCode ?? child.signalCode, seen.stderr).not.toBeNull(), PATIENTLY);
    await vi.waitFor(() => expect(leftovers()).toEqual([]), { ...PATIENTLY, timeout: 15_000 });
    const result = await done;
    const said = result.stdout + result.stderr;
    expect(said).toMatch(cause);
    expect(said).not.toMatch(/\n\s+at .*(cv-bench|dist.src)/);
    expect(child.exitCode ?? child.signalCode, said).toBe(ending);
    expect(await withStore(db, history)).toEqual({ ...before, integrity: 'ok' });
    return result;
  }

  return {
    root,
    folder,
    data,
    earlierId: earlier[0].id,
    processes,
    survives,
    start: (args: string[], env: Record<string, string> = {}, wrapper: string[] = []) =>
      startCli(folder, ['--db', db, ...args], { CV_BENCH_CACHE: cache, TMPDIR: temp, ...env }, wrapper),
    /** The runs that were made since the project was. */
    newRuns: () =>
      withStore(db, ({ runs }) =>
        runs
          .all()
          .slice(earlier.length)
          .map(({ id }) => runs.get(id)!),
      ),
    /** Makes it a repository with one commit. */
    commit() {
      git(folder, 'init', '--quiet');
      commit(folder, 'Add the app');
    },
  };
}

/** Holds a port on loopback until the test file ends. `called` resolves with its first request. */
export async function listener() {
  const server = createServer((_, response) => response.end());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  undo.push(() => void server.close().closeAllConnections());
  return { port: (server.address() as AddressInfo).port, called: once(server, 'request') };
}
