import { dirname } from 'node:path';
import type { RanScript } from '../../../analyse/changes/ran-script.js';
import { listFiles, type Used } from '../../../analyse/changes/same-work.js';
import { SourcePaths } from '../../../analyse/readers/source/source-paths.js';
import { UsageError } from '../../../core/errors.js';
import { credentialsOf, withoutCredentials, type Credentials } from '../../../core/input/url-credentials.js';
import type { Scope } from '../../../core/system/scope.js';
import type { Routes } from '../../../probe/protocol.js';
import type { BuildContext } from '../../../project/build/builds.js';
import { builtFolder } from '../../../project/build/built-folder.js';
import { startApp } from '../../../project/build/started-app.js';
import type { Scenario } from '../../../project/scenario/schema.js';
import { readStorageState, type StorageState } from '../../../project/scenario/storage-state.js';
import { FeedServer } from '../feed/feed-server.js';
import { socketPatterns } from '../feed/source.js';
import type { Stage } from '../target.js';
import { ScriptCache } from './scripts.js';

/** A scenario's app, ready for a browser, with its feed server. */
export interface ServedApp {
  scenario: Scenario;
  url: URL;
  /** Where iterations begin in its place, after a sign-in that they need not repeat. */
  signedInUrl?: URL;
  credentials: Credentials | undefined;
  state: StorageState;
  server: FeedServer;
  routes: Routes;
  scripts: ScriptCache;
  /** Of each response that a replay has had, by its URL and then its length. */
  gzippedBytes: Map<string, Map<number, Promise<number>>>;
  /** The built folder, when it is we who serve it. */
  dir: string | undefined;
  /** Whether a request that no tape answers may go out. Default: yes. */
  mayAsk?: (method: string, url: URL, type: string) => boolean;
  /** What the first counted replay ran. */
  ran?: RanScript[];
  ranLines?: Stage['ranLines'];
}

export async function serveApp(scenario: Scenario, scope: Scope, context: BuildContext): Promise<ServedApp> {
  const { app } = scenario;
  if ((app.dir ?? app.url ?? app.start) === undefined)
    throw new UsageError(
      `"${scenario.name}" has no web build on this side. Add app.dir, or give \`run\` or \`gate\` another --target.`,
    );
  const state = stateOf(scenario);
  const basePath = (app.basePath ?? '/').replace(/\/?$/, '/');
  const site = app.dir === undefined ? undefined : { dir: await builtFolder(app, app.dir, context), basePath };
  const running = app.start === undefined ? app.url : await startApp(app, app.start, scope, context);
  const server = scope.own(await FeedServer.start(scenario, site));
  const credentials = running === undefined ? undefined : credentialsOf(new URL(running));
  // A page whose own URL has credentials cannot fetch a relative one.
  const url = new URL(app.path ?? '', withoutCredentials(running ?? server.origin + basePath));
  const basic = credentials && Buffer.from(`${credentials.username}:${credentials.password}`).toString('base64');
  for (const [name, value] of Object.entries(app.query ?? {})) url.searchParams.set(name, value);
  return {
    scenario,
    url,
    credentials,
    state,
    dir: site?.dir,
    server,
    routes: {
      server: server.origin,
      sockets: socketPatterns(scenario, server.origin),
      serverSentEvents: Boolean(scenario.tape),
    },
    gzippedBytes: new Map(),
    scripts: new ScriptCache(
      new SourcePaths(app.dir === undefined ? [app.cwd] : [app.cwd, dirname(app.dir)]),
      { ...(basic && { Authorization: `Basic ${basic}` }), ...scenario.headers },
      url.origin,
    ),
  };
}

function stateOf({ storageState, storage }: Scenario): StorageState {
  const { cookies, origins } =
    storageState === undefined ? { cookies: [], origins: [] } : readStorageState(storageState);
  const localStorage = Object.entries(storage?.localStorage ?? {}).map(([name, value]) => ({ name, value }));
  return {
    cookies,
    origins:
      localStorage.length > 0 ? [...origins, { origin: 'http://localhost', localStorage, indexedDB: [] }] : origins,
  };
}

export async function usedOf({ scenario, url, dir, server, ran = [] }: ServedApp): Promise<Used | undefined> {
  if (dir === undefined) return undefined;
  const files = listFiles(dir);
  const { loaded, missed } = await server.servedFiles();
  if (!files || !loaded.every((name) => files.has(name))) return undefined;
  return { settings: [url.pathname, url.search, scenario.feed], files, loaded, missed, scripts: ran };
}
