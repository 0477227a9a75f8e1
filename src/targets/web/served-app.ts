import { dirname } from 'node:path';
import { builtFolder, type Watch } from '../../build/built-folder.js';
import { startApp } from '../../build/started-app.js';
import { UsageError } from '../../errors.js';
import { credentialsOf, withoutCredentials, type Credentials } from '../../input/url-credentials.js';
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
  credentials: Credentials | undefined;
  server: FeedServer;
  routes: Routes;
  scripts: ScriptCache;
}

export async function serveApp(scenario: Scenario, scope: Scope, watch: Watch): Promise<ServedApp> {
  const { app } = scenario;
  if ((app.dir ?? app.url ?? app.start) === undefined)
    throw new UsageError(
      `"${scenario.name}" has no web build on this side. Add app.dir, or give \`run\` or \`gate\` another --target.`,
    );
  const basePath = (app.basePath ?? '/').replace(/\/?$/, '/');
  const site = app.dir === undefined ? undefined : { dir: await builtFolder(app, app.dir, watch), basePath };
  const running = app.start === undefined ? app.url : await startApp(app, app.start, scope, watch);
  const server = scope.own(await FeedServer.start(scenario, site));
  const credentials = running === undefined ? undefined : credentialsOf(new URL(running));
  // A page whose own URL has credentials cannot fetch a relative one.
  const url = new URL(withoutCredentials(running ?? server.origin + basePath));
  const basic = credentials && Buffer.from(`${credentials.username}:${credentials.password}`).toString('base64');
  for (const [name, value] of Object.entries(app.query ?? {})) url.searchParams.set(name, value);
  return {
    scenario,
    url,
    credentials,
    server,
    routes: {
      server: server.origin,
      sockets: socketPatterns(scenario, server.origin),
      serverSentEvents: Boolean(scenario.tape),
    },
    scripts: new ScriptCache(
      new SourcePaths(app.dir === undefined ? [app.cwd] : [app.cwd, dirname(app.dir)]),
      { ...(basic && { Authorization: `Basic ${basic}` }), ...scenario.headers },
      url.origin,
    ),
  };
}
