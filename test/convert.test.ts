import { unzipSync, zipSync } from 'fflate';
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { cli, ROOT, writeFiles } from './support/cli.js';
import { workspace } from './support/workspace.js';

const SUITE = join(ROOT, 'test', 'apps', 'playwright');
const browser = spawnSync('which', ['chromium'], { encoding: 'utf8' }).stdout?.trim();
const site = (more = '') => ({ start: `${more} SITE_ONLY=1 node ${JSON.stringify(join(SUITE, 'server.cjs'))}` });

const traces = workspace();
const folder = workspace({
  'cv-bench.config.json': { app: { ...site(), variants: { slow: site('SLOW=1') } }, scenarios: ['cv-bench'] },
});
const read = (name: string) => readFileSync(join(folder, 'cv-bench', name), 'utf8');

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return String(port);
}

describe.runIf(browser)("Playwright's traces", () => {
  let first;

  beforeAll(async () => {
    const env = { ...process.env, BROWSER: browser, PORT: await freePort(), TRACES: traces };
    const runner = join(ROOT, 'node_modules', '@playwright', 'test', 'cli.js');
    const { stdout } = spawnSync(process.execPath, [runner, 'test'], { cwd: SUITE, env, encoding: 'utf8' });
    expect(stdout).toContain('7 passed');
    first = await cli(folder, ['convert', traces, '--json']);
  });

  it('become a scenario for each test that passed, and what is left out is named with its line', () => {
    const { code, json, stderr } = first;
    expect([code, json.tests.filter(({ status }) => status === 'written').length], stderr).toEqual([0, 7]);
    expect(stderr).toMatch(/Skipped shop.spec.cjs:\d+ › Fruit › fails. The test did not pass/);
    expect(stderr).toContain('Left out expect to.have.url at shop.spec.cjs:12');
  });

  it('put a sign-in into the setup, and keep its secrets out of every file', () => {
    expect(JSON.parse(read('shop-signs-in-to-a-mocked-list.json')).setup[1].type.text).toBe('{env:TEST_PASSWORD}');
    expect(read('shop-signs-in-to-a-mocked-list.tape.json')).toContain('Mango');
    expect(read('shop-signs-in-to-a-mocked-list.tape.json')).not.toContain('Quince');
    expect(readdirSync(join(folder, 'cv-bench')).map(read).join() + first.stderr).not.toContain('FAKE');
  });

  it("fail a slow click at its step's title, with no backend", async () => {
    const sides = ['--base', 'variant:default', '--head', 'variant:slow', '--pass', 'count', '--json'];
    const { code, json, stderr } = await cli(folder, ['gate', 'shop-fruit-opens-an-item', ...sides]);
    expect(code, stderr).toBe(1);
    expect(json.comparisons[0].checks).toContainEqual(
      expect.objectContaining({ id: 'response-time', step: 'Open the banana', status: 'fail' }),
    );
  });

  it('do not overwrite an edit when they are converted again', async () => {
    const edited = read('shop-fruit-searches.json').replace('"ch"', '"che"');
    const reformatted = JSON.stringify(JSON.parse(read('shop-fruit-asks-for-help.json')), null, 4);
    writeFiles(join(folder, 'cv-bench'), {
      'shop-fruit-searches.json': edited,
      'shop-fruit-asks-for-help.json': reformatted,
    });
    const again = ['shop-Fruit-searches', 'shop-Fruit-asks-for-help'].map((name) => join(traces, name));
    const { json } = await cli(folder, ['convert', ...again, '--json']);
    expect(json.tests.map(({ status }) => status)).toEqual(['edited', 'written']);
    expect(read('shop-fruit-searches.json')).toBe(edited);
  });

  it('are refused in an unknown version, as are other files', async () => {
    const files = unzipSync(readFileSync(join(traces, 'shop-Fruit-searches', 'trace.zip')));
    files['test.trace'] = Buffer.from(
      Buffer.from(files['test.trace'])
        .toString()
        .replace(/"version":\d+/, '"version":99'),
    );
    const other = workspace({ 'next.zip': Buffer.from(zipSync(files)), 'notes.zip': 'Notes' });
    for (const [name, said] of Object.entries({
      'next.zip': 'version 99',
      'notes.zip': 'is not a trace',
      no: 'no file',
    }))
      expect(await cli(other, ['convert', name])).toMatchObject({ code: 2, stderr: expect.stringContaining(said) });
  });
});
