import { dirname } from 'node:path';
import { builtFolder, type Watch } from '../../build/built-folder.js';
import { startApp } from '../../build/started-app.js';
import { UsageError } from '../../errors.js';
import type { Routes } from '../../probe/protocol.js';
import type { Scenario } from '../../scenario/schema.js';
import { SourcePaths } from '../../source/source-paths.js';
import type { Scope } from '../../system/scope.js';
import { FeedServer } from '../feed/feed-server.js';
import { socketPatterns } from '../feed/source.js';
import { ScriptCache } from './scripts.js';

/** A scenario's app, ready for a browser, with its feed server. */
export interface ServedApp {
  scenario: Scenario;
  url: URL;
  server: FeedServer;
  routes: Routes;
  scripts: ScriptCache;
}

export async function serveApp(scenario: Scenario, scope: Scope, watch: Watch): Promise<ServedApp> {
  const { app } = scenario;
  if ((app.dir ?? app.url ?? app.start) === undefined)
    throw new UsageError(`"${scenario.name}" has no web build on this side. Choose another --target, or add app.dir.`);
  const basePath = (app.basePath ?? '/').replace(/\/?$/, '/');
  const site = app.dir === undefined ? undefined : { dir: await builtFolder(app, app.dir, watch), basePath };
  const running = app.start === undefined ? app.url : await startApp(app, app.start, scope, watch);
  const server = scope.own(await FeedServer.start(scenario, site));
  const url = new URL(running ?? server.origin + basePath);
  for (const [name, value] of Object.entries(app.query ?? {})) url.searchParams.set(name, value);
  return {
    scenario,
    url,
    server,
    routes: {
      server: server.origin,
      sockets: socketPatterns(scenario, server.origin),
      serverSentEvents: Boolean(scenario.tape),
    },
    scripts: new ScriptCache(
      new SourcePaths(app.dir === undefined ? [app.cwd] : [app.cwd, dirname(app.dir)]),
      scenario.headers,
      url.origin,
    ),
  };
}
