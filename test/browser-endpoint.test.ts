import puppeteer from 'puppeteer-core';
import { expect, it } from 'vitest';
import { EXACT_COUNT_FLAGS } from '../src/measure/targets/replay/coverage.js';
import { findBrowser } from '../src/measure/targets/web/browser/find-browser.js';
import { cli } from './support/cli.js';
import { buildTicker, tickerScenario } from './support/react-app.js';
import { workspace } from './support/workspace.js';

it('measures in a browser that is already running, and leaves it as it was', async () => {
  const folder = workspace({ 'ticker.json': tickerScenario({}, 0.25) });
  await buildTicker(folder);
  const { path, env } = await findBrowser(undefined);
  const browser = await puppeteer.launch({
    executablePath: path,
    env: { ...process.env, ...env },
    args: ['--no-sandbox', '--disable-gpu', `--js-flags=${EXACT_COUNT_FLAGS.join(' ')}`],
  });
  const socket = browser.wsEndpoint();
  const run = (endpoint: string) =>
    cli(folder, ['run', 'ticker.json', '--pass', 'count', '--browser-endpoint', endpoint, '--json']);
  try {
    const pages = (await browser.pages()).length;
    for (const endpoint of [socket, `http://${new URL(socket).host}`]) {
      const { code, json } = await run(endpoint);
      expect(code).toBe(0);
      expect(json.runs[0].metrics['js-calls'].exact).toBe(true);
      expect(json.runs[0].caveats).toEqual([]);
    }
    expect(await browser.pages()).toHaveLength(pages);
  } finally {
    await browser.close();
  }
  const { code, stderr } = await run(socket);
  expect([code, stderr]).toEqual([3, expect.stringContaining('No browser answers')]);
});
