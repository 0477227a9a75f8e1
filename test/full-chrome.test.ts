// What Mac and Windows users get. CHROME_PATH runs any other test in it too.
import { spawnSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { openBrowserSession } from '../src/measure/targets/web/browser/browser-session.js';
import { Browsers } from '../src/measure/targets/web/browser/browsers.js';
import { cli } from './support/cli.js';
import { buildTicker, tickerScenario } from './support/react-app.js';
import { BREAK_MEMO } from './support/repository.js';
import { workspace } from './support/workspace.js';

const browser = ['chromium', 'google-chrome'].find((name) => spawnSync(name, ['--version']).status === 0);

describe.runIf(browser)('full Chrome', () => {
  it('loads no page of its own in a new context', async () => {
    const browsers = new Browsers({ browser });
    try {
      const chrome = await browsers.get('count');
      await (await (await chrome.createBrowserContext()).newPage()).goto('data:text/html,Page');
      const { targetInfos } = await (await openBrowserSession(chrome)).send('Target.getTargets', { filter: [{}] });
      expect(targetInfos.map(({ url }) => url).filter((url) => url.includes('omnibox'))).toEqual([]);
    } finally {
      await browsers.close();
    }
  });

  it('counts exactly, and fails a broken memo at its line', async () => {
    const folder = workspace({ 'ticker.json': tickerScenario({}, 0.5) });
    const [base, head] = await Promise.all([buildTicker(workspace()), buildTicker(workspace(), BREAK_MEMO)]);
    const sides = ['--base', `dir:${base}`, '--head', `dir:${head}`];
    const { code, json, stderr } = await cli(folder, [
      'gate',
      'ticker.json',
      ...sides,
      '--pass',
      'count',
      '--browser',
      browser!,
      '--json',
    ]);
    expect(code, stderr).toBe(1);
    expect(json.comparisons[0].metrics['js-calls'].exact).toBe(true);
    expect(json.comparisons[0].causes[0].code).toContain('onSelect');
  });
});
