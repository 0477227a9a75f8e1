import { describe, expect, it } from 'vitest';
import { cli } from './support/cli.js';
import { caseScenario, runCase } from './support/native-cases.js';
import { workspace } from './support/workspace.js';

const onHermes = ['--engine', 'hermes'];
const sees = (text: string) => ({ expect: { text } });

function totals() {
  const scenario = caseScenario('Totals', {
    query: { way: 'plain' },
    warmUpSeconds: 0.1,
    steps: [{ wait: { seconds: 1 } }],
  });
  const ways = ['spread', 'formatters', 'skipped', 'stood-in'];
  const variants = Object.fromEntries(ways.map((way) => [way, { query: { way } }]));
  return workspace({
    'cv-bench.config.json': { engine: 'hermes', scenarios: [{ ...scenario, app: { ...scenario.app, variants } }] },
  });
}

describe('the hermes engine', () => {
  it('does what V8 did with a language that it lacks, and lists the polyfills', async () => {
    const steps = [sees('a b d 1.234,5 7 coin-299 coin ok xy')];
    const { code, stderr, json } = await runCase('Modern', {
      steps,
      includeStartup: true,
      args: [...onHermes, '--pass', 'count,cpu'],
    });
    expect(code, stderr).toBe(0);
    const [{ metrics, caveats }] = json.runs;
    expect(metrics['allocated-bytes']).toMatchObject({ exact: true });
    expect(metrics['cpu-time'].value).toBeGreaterThan(metrics['bundle-evaluation-time'].value);
    expect(metrics['garbage-collections'].value).toBeGreaterThan(0);
    expect(caveats).toContainEqual({
      code: 'polyfills',
      message: expect.stringMatching(/Intl.NumberFormat.*at\(\), localeCompare, matchAll.*new RegExp/),
    });
    expect(caveats).toContainEqual({ code: 'untested-on-hardware', message: expect.stringContaining('no phone') });
  });

  it.each(['count', 'cpu'])(
    'has the load, a response up to its first commit, and content, in the %s pass',
    async (pass) => {
      const steps = [...['urgent', 'deferred', 'timer'].map((testId) => ({ tap: { testId } })), sees('timer done')];
      const { code, stderr, json } = await runCase('Waits', {
        ready: { testId: 'ready' },
        steps,
        args: [...onHermes, '--pass', pass],
      });
      expect(code, stderr).toBe(0);
      const msOf = (id: string, step?: string) =>
        json.runs[0].waits.find((wait) => wait.id === id && wait.step === step).value;
      expect(msOf('load-time')).toBeGreaterThan(400);
      expect(msOf('response-time', 'tap urgent')).toBeGreaterThan(3 * msOf('response-time', 'tap deferred'));
      expect(msOf('content-time', 'tap timer')).toBeGreaterThan(280);
    },
  );

  it('follows worklets and touches, with no count pass before it', async () => {
    const { code, stderr } = await runCase('Animates', {
      steps: [sees('from 42 to 90')],
      args: [...onHermes, '--pass', 'cpu'],
    });
    expect(code, stderr).toBe(0);
  });

  it('gives no figure where the engines part, and says where', async () => {
    const { code, stderr } = await runCase('Parts', { args: onHermes });
    expect(code).toBe(3);
    expect(stderr).toMatch(/diverged from V8.*0\.2\d s after the launch, it laid out more views/);
  });

  it('fails a spread in a reduce by what it allocates, which V8 cannot count', async () => {
    const gate = (...args: string[]) =>
      cli(totals(), [
        'gate',
        '--base',
        'variant:default',
        '--head',
        'variant:spread',
        '--pass',
        'count',
        '--json',
        ...args,
      ]);
    const [hermes, v8] = [await gate(), await gate('--engine', 'v8')];
    expect(hermes.code, hermes.stderr).toBe(1);
    expect(hermes.json.comparisons[0].metrics['allocated-bytes']).toMatchObject({ exact: true, verdict: 'regressed' });
    expect(hermes.json.comparisons[0].causes.map(({ name }: { name: string }) => name)).toContain('allocation');
    expect(v8.json.comparisons[0].metrics['allocated-bytes']).toBeUndefined();
  });

  it('does not excuse formatters, which cost a polyfill nothing', async () => {
    const { code, json } = await cli(totals(), [
      'gate',
      '--base',
      'variant:default',
      '--head',
      'variant:formatters',
      '--iterations',
      '2',
      '--json',
    ]);
    expect(code).toBe(1);
    expect(json.comparisons[0].metrics['estimated-cpu']).toMatchObject({ gated: true, verdict: 'regressed' });
  });

  it('notices a promise that only Hermes rejects', async () => {
    const { code, stderr } = await runCase('Rejects', { args: onHermes });
    expect([code, stderr]).toEqual([
      3,
      expect.stringMatching(/diverged from V8.*a promise was rejected with RangeError/),
    ]);
  });

  it('does not pass work that Hermes skips without a trace', async () => {
    const sides = ['--base', 'variant:default', '--head', 'variant:skipped'];
    const { code, json } = await cli(totals(), ['gate', ...sides, '--iterations', '4', '--json']);
    expect(code).toBe(1);
    expect(json.comparisons[0].metrics['estimated-cpu']).toMatchObject({ verdict: 'regressed' });
  });

  it("keeps its polyfills' bytes and patterns out of the app's", async () => {
    const sides = ['--base', 'variant:default', '--head', 'variant:stood-in'];
    const { json } = await cli(totals(), ['gate', ...sides, '--pass', 'count', '--json']);
    const [{ metrics, causes }] = json.comparisons;
    // 20 renders make 200 calls of each. Formatting leaves about as much as its result would take.
    expect((metrics['allocated-bytes'].head - metrics['allocated-bytes'].base) / 4000).toBeLessThan(100);
    expect(JSON.stringify(causes)).not.toContain('regular expression');
  });

  it('is never compared with V8', async () => {
    const folder = totals();
    await cli(folder, ['run', '--engine', 'v8']);
    await cli(folder, ['baseline', 'set', 'main']);
    expect(await cli(folder, ['run', '--baseline', 'main'])).toMatchObject({
      code: 3,
      stdout: expect.stringContaining('differ in engine'),
    });
  });

  it.each([
    ['/no/such/hermes', 'does not start'],
    ['/bin/true', 'is not a Hermes VM'],
  ])('refuses %s as its VM', async (file, message) => {
    const result = await runCase('List', { args: onHermes, env: { CV_BENCH_HERMES: file } });
    expect(result).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
  });

  it('is refused on the web', async () => {
    expect(await cli(workspace(), ['run', 'markets-scroll', ...onHermes])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('--target native-js'),
    });
  });
});
