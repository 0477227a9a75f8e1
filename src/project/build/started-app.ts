import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { codeOf, MeasureError } from '../../core/errors.js';
import { withoutCredentials } from '../../core/input/url-credentials.js';
import { startCommand } from '../../core/system/command.js';
import type { Scope } from '../../core/system/scope.js';
import type { Watch } from '../../core/system/watch.js';
import { requireLockedPackages } from '../packages/lock-check.js';
import type { Scenario } from '../scenario/schema.js';
import { askApp } from './ask-app.js';
import { holdFolder } from './build-lock.js';
import { requireCwd, runBuild } from './run-build.js';

const START_TIMEOUT_MS = 120_000;

/** Builds and starts an app that has a `start` command, and gives its URL once it answers. */
export async function startApp(app: Scenario['app'], start: string, scope: Scope, watch: Watch): Promise<string> {
  requireCwd(app);
  const { build, commit } = app;
  if (!commit) await requireLockedPackages(app.cwd);
  // The app runs from what it built, so the folder is held until it has been measured.
  if (build !== undefined) await scope.own(holdFolder(app.cwd, watch)).inTurn(() => runBuild(app, build, watch));
  const port = String(await freePort());
  const url = (app.url ?? 'http://localhost:{port}/').replaceAll('{port}', port);
  const shown = withoutCredentials(url);
  if (await answers(url)) {
    throw new MeasureError(
      `Something already answers at ${shown}, and would be measured by mistake. Stop it, or put {port} in app.url and app.start so that each side gets its own.`,
    );
  }
  const line = start.replaceAll('{port}', port);
  watch.note(`Starting: ${line}`);
  // Many servers listen on every interface unless HOST says otherwise.
  const env = { PORT: port, ...(new URL(url).hostname === '127.0.0.1' && { HOST: '127.0.0.1' }) };
  const command = scope.own(startCommand(line, { cwd: app.cwd, env }));
  let ended: number | string | undefined;
  void command.exited.then((result) => (ended = result));
  for (const began = Date.now(); !(await answers(url)); await sleep(100, undefined, { signal: watch.signal })) {
    if (ended === undefined && Date.now() - began < START_TIMEOUT_MS) continue;
    const what =
      ended === undefined
        ? `did not answer at ${shown} within ${START_TIMEOUT_MS / 1000} s`
        : `ended (exit ${ended}) before ${shown} answered`;
    const output = command.explain();
    const next = /EADDRINUSE|already in use/i.test(output)
      ? 'Its port is in use. Stop what holds it, or put {port} in app.url and app.start.'
      : 'It must listen on the port in PORT, or on {port}.';
    throw new MeasureError(`\`${line}\` ${what}. ${next}\n${output}`.trim());
  }
  return url;
}

async function answers(url: string): Promise<boolean> {
  try {
    (await askApp(new URL(url), {}, 5000)).destroy();
    return true;
  } catch (error) {
    if (!/CERT|SIGNATURE/.test(codeOf(error) ?? '')) return false;
    throw new MeasureError(
      `The certificate of ${new URL(url).host} is not trusted (${codeOf(error)}). Use localhost or 127.0.0.1 in app.url, where any certificate is accepted.`,
    );
  }
}

async function freePort(): Promise<number> {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}
