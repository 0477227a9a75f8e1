import { describe, expect, it } from 'vitest';
import { buildTicker, tickerScenario } from '../support/react-app.js';
import { faultyProject, listener, ON_WINDOWS, page, servedAt, wait } from './project.js';

const run = (pass = 'count') => ['run', 'a.json', '--pass', pass];
const BOTH = ['live', 'count'];
const BLANK = '<!doctype html><div id="root"></div><noscript>Turn it on.</noscript><script src="/gone.js"></script>';

const PAGES = [
  {
    fault: 'an endless loop',
    passes: BOTH,
    html: page('setTimeout(() => { for (;;); }, 100)'),
    scenario: { steps: wait(0.3), timeoutSeconds: 2 },
    cause: /did not respond for 5 s.*endless loop/,
  },
  {
    fault: 'an uncaught error',
    passes: BOTH,
    html: page('setInterval(() => { throw new Error("boom"); }, 20)'),
    cause: /uncaught error: Error: boom/,
  },
  { fault: 'a blank page', passes: ['live'], html: BLANK, cause: /The page at \/ is blank/ },
  {
    fault: 'a blank page that is to be scrolled',
    html: BLANK,
    scenario: { steps: [{ scroll: { seconds: 0.1 } }] },
    cause: /The page at \/ is blank/,
  },
  {
    fault: 'an error page',
    scenario: { app: servedAt('/broken') },
    cause: /page at \/broken returned status 500/,
  },
  {
    fault: 'a redirect to a login',
    scenario: { app: servedAt('/account') },
    cause: /redirected from \/account to \/login.*sign in/,
  },
  {
    fault: 'a login in place of the ready element',
    html: page('history.replaceState(null, "", "/sign-in")'),
    scenario: { ready: { testId: 'prices' }, timeoutSeconds: 2 },
    cause: /No element with test id "prices"[^]*page at \/sign-in.*steps that sign in/,
  },
  {
    fault: 'a missing element',
    passes: BOTH,
    scenario: { steps: [{ tap: { testId: 'lsit' } }], timeoutSeconds: 2 },
    cause: /No element with test id "lsit"[^]*Did you mean "list"/,
  },
  {
    fault: 'no ticks',
    passes: BOTH,
    scenario: { feed: {}, steps: wait(0.3) },
    cause: /No tick reached the app.*opened no socket/,
  },
  {
    fault: 'a hidden page',
    passes: ['live'],
    html: page('Object.defineProperty(document, "hidden", { value: true })'),
    cause: /a hidden page gets no frames/,
  },
];

describe.skipIf(ON_WINDOWS).concurrent('a fault in the app', () => {
  for (const { fault, passes = ['count'], html = page(), scenario, cause } of PAGES) {
    // Other browsers could starve a page for as long as a short timeout.
    const test = scenario?.timeoutSeconds ? it.sequential : it;
    test.each(passes)(`${fault}, in the %s pass`, async (pass) => {
      const { start, survives, newRuns } = await faultyProject(scenario, { 'site/index.html': html });
      await survives(start(run(pass)), 3, cause);
      expect(await newRuns()).toMatchObject([{ status: 'failed', failure: expect.stringMatching(cause) }]);
    });
  }

  it.each([
    ['page', /--type=renderer/, /The page crashed/],
    ['browser', /^(?!.*--type=).*--remote-debugging-pipe/, /The browser crashed/],
  ])('a crash of the %s', async (_, victim, cause) => {
    const { port, called } = await listener();
    const html = page(`setTimeout(() => fetch('http://127.0.0.1:${port}/', { mode: 'no-cors' }), 100)`);
    const { start, survives, processes } = await faultyProject({ steps: wait(100) }, { 'site/index.html': html });
    const command = start(run('live'));
    await called;
    // As the kernel does when memory runs out.
    for (const { pid, command } of processes()) if (victim.test(command)) process.kill(pid, 'SIGKILL');
    await survives(command, 3, cause);
  });

  it('a build that fails, in the checkout of the base', async () => {
    const { start, survives, commit } = await faultyProject(
      { app: { dir: 'dist', build: 'node build.cjs' } },
      { 'build.cjs': 'console.error("Cannot find Row"); process.exit(7)' },
    );
    commit();
    const gate = start(['gate', 'a.json', '--base', 'HEAD', '--pass', 'count']);
    await survives(gate, 3, /On the base side.*The build failed \(exit 7\)[^]*Cannot find Row/);
  });

  it('a build that hangs, with a process of its own', async () => {
    const { start, survives } = await faultyProject(
      { app: { dir: 'dist', build: 'node build.cjs', buildTimeoutSeconds: 1 } },
      { 'build.cjs': `require('child_process').spawn(process.execPath, ['-e', 'setTimeout(() => {}, 1e5)'])` },
    );
    await survives(start(run()), 3, /The build did not finish within 1 s/);
  });

  it('a development build is measured, with a warning', async () => {
    const { start, survives, folder, newRuns } = await faultyProject(tickerScenario({}, 0.25));
    await buildTicker(folder, {}, { development: true });
    await survives(start([...run('live'), '--iterations', '1']), 0, /development build of React/);
    expect(await newRuns()).toMatchObject([{ status: 'complete' }]);
  });

  it('a scenario file that leaves a rejection and a timer behind is not taken for a regression', async () => {
    const scenario = JSON.stringify({ name: 'b', app: { dir: 'site' }, steps: wait(100) });
    const file = `setTimeout(() => Promise.reject(new Error('late'))); setInterval(() => {}, 1000); export default ${scenario};`;
    const { start, survives } = await faultyProject({}, { 'b.mjs': file });
    const { json } = await survives(start(['run', 'b.mjs', '--json']), 3, /late\n.*code that a scenario file runs/);
    expect(json.schemaVersion).toBe(1);
  });
});
