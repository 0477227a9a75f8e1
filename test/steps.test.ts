import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { ROOT } from './support/cli.js';
import { warm } from './support/warm.js';
import { workspace } from './support/workspace.js';

const SITE = join(ROOT, 'test', 'apps', 'steps');
const shop = { dir: SITE, basePath: '/shop' };
const sees = (text: string) => ({ expect: { text } });
const pause = { wait: { seconds: 0.2 } };

describe.each(['live', 'count'])('in the %s pass', (pass) => {
  /** `code` is more of the scenario, as source, for what JSON cannot hold. */
  function attempt(scenario: object, code = '', passes = pass) {
    const json = JSON.stringify({ name: 'steps', app: shop, warmUpSeconds: 0.1, timeoutSeconds: 8, ...scenario });
    const folder = workspace({ 'steps.mjs': `export default { ...${json}, ${code} };` });
    return warm(folder, ['run', 'steps.mjs', '--pass', passes, '--iterations', '1', '--json']);
  }

  async function measure(scenario: object, code = '', passes = pass) {
    const { code: exitCode, stderr, json } = await attempt(scenario, code, passes);
    expect(exitCode, stderr).toBe(0);
    const [{ metrics, caveats }] = json.runs;
    expect(caveats.filter(({ code }) => ['counts-differ', 'not-replayed'].includes(code))).toEqual([]);
    return metrics;
  }

  // The cpu pass replays as the count pass does, but draws only a corner, which must not move a tap or the viewport.
  const alsoCpu = pass === 'count' ? 'count,cpu' : pass;

  it('takes every kind of step', async () => {
    await measure(
      {
        ready: { testId: 'list' },
        steps: [
          { mark: 'panel' },
          { tap: { testId: 'open' } },
          { wait: { selector: 'h1', text: 'Details' } },
          { tap: { selector: '.close' } },
          { expect: { text: 'Details', absent: true } },
          { type: { testId: 'search', text: 'é b\n', charsPerSecond: 50 } },
          sees('[key 66] [searched é b]'),
          { mark: 'routes' },
          { navigate: { to: '/shop/cart' } },
          sees('at /shop/cart.'),
          { navigate: { back: true } },
          sees('at /shop/.'),
          { mark: 'scrolling' },
          { scroll: { testId: 'list', pxPerSecond: 2000, seconds: 0.2, back: true } },
          sees('[list 400] [list 0]'),
          { scroll: { selector: '#strip', axis: 'x', pxPerSecond: 1000, seconds: 0.2 } },
          sees('[strip 200]'),
          { scroll: { pxPerSecond: 1500, seconds: 0.2 } },
          sees('[window 300]'),
          pause,
        ],
      },
      '',
      alsoCpu,
    );
  });

  it('signs in on another page, lands on a client-side route, and gets its cookies, size and colours', async () => {
    await measure(
      {
        setup: [
          { navigate: { to: 'login.html' } },
          { type: { selector: '#user', text: 'ada', charsPerSecond: 50 } },
          { tap: { text: 'Sign in' } },
        ],
        ready: { text: 'at /shop/account.' },
        cookies: [{ name: 'plan', value: 'gold' }],
        viewport: { width: 500, height: 600 },
        colorScheme: 'dark',
        steps: [sees('en-US 500x600 dark user=ada plan=gold'), pause],
      },
      '',
      alsoCpu,
    );
  });

  it("sends the app's own socket to the feed, in the app's own format", async () => {
    const shape = `(ticks) => ({ kind: 'quotes', rows: ticks.map(({ coin, price }) => ({ symbol: coin, last: price })) })`;
    await measure(
      { app: { ...shop, query: { socket: 'ws://127.0.0.1:1/v2/stream?key=1' } }, steps: [sees('got quotes'), pause] },
      `feed: { flushHz: 20, route: 'ws://127.0.0.1:1/*/stream', shape: ${shape} }`,
    );
  });

  const behindSignIn = {
    setup: [{ tap: { text: 'Sign in' } }],
    ready: { text: 'served to blue with plan=gold; signed=in' },
    cookies: [{ name: 'plan', value: 'gold' }],
    headers: { 'x-team': 'blue' },
    steps: [{ tap: { text: 'Ask' } }, sees('fetched as blue'), pause],
  };

  it('starts an app, and sends it headers and cookies', async () => {
    await measure({ ...behindSignIn, app: { start: 'node server.js', url: 'http://127.0.0.1:{port}/', cwd: SITE } });
  });

  it('measures an app that is already running', async () => {
    const server = spawn(process.execPath, ['server.js'], { cwd: SITE, env: { ...process.env, PORT: '0' } });
    onTestFinished(() => void server.kill());
    const port = parseInt(String(await once(server.stdout, 'data')));
    await measure({ ...behindSignIn, app: { url: `http://127.0.0.1:${port}/` } });
  });

  it.runIf(pass === 'live')('runs with a throttled CPU', async () => {
    // The live pass checks by itself that the throttle took effect.
    await measure({ cpuThrottle: 4, steps: [{ scroll: { seconds: 0.3 } }] });
  });

  it('refuses a scroll that moves nothing', async () => {
    const { code, stderr } = await attempt({ steps: [{ scroll: { axis: 'x', seconds: 0.1 } }] });
    expect(code).toBe(3);
    expect(stderr).toContain('Scrolling the window along x moved nothing');
  });
});
