import axe from 'axe-core';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import puppeteer, { type Browser, type Page } from 'puppeteer-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { findBrowser } from '../../src/measure/targets/web/browser/find-browser.js';
import { workspace } from './workspace.js';

export const HOSTILE = `</script><img src=x onerror="window.broke=1">'`;

let browser: Browser;
beforeAll(async () => {
  const { path, env } = await findBrowser(undefined);
  browser = await puppeteer.launch({
    executablePath: path,
    env: { ...process.env, ...env },
    args: ['--no-sandbox', '--disable-gpu'],
    headless: /headless.shell/.test(path) ? 'shell' : true,
    pipe: true,
  });
});
afterAll(() => browser.close());

/** Opens a file with the network off. The test fails if the page logs an error or asks for anything. */
export async function openFile(file: string) {
  const page = await browser.newPage();
  const problems: string[] = [];
  page.on('console', (message) => ['error', 'warn'].includes(message.type()) && problems.push(message.text()));
  page.on('pageerror', (error) => problems.push(String(error)));
  page.on('request', (request) => /^(file|data|blob):/.test(request.url()) || problems.push(request.url()));
  onTestFinished(async () => {
    await page.close();
    expect(problems).toEqual([]);
  });
  await page.setOfflineMode(true);
  await page.setViewport({ width: 1280, height: 800 });
  await page.goto(pathToFileURL(file).href);
  return page;
}

export function openHtml(html: string) {
  const file = join(workspace(), 'report.html');
  writeFileSync(file, html);
  return openFile(file);
}

export const textOf = (page: Page, selector = 'main') =>
  page.$eval(selector, (node) => (node as HTMLElement).innerText);

/** Opens every fold, and waits until the charts in them have a size. */
export async function unfold(page: Page) {
  await page.$$eval('details', (all) => all.forEach((details) => (details.open = true)));
  await page.waitForFunction(() => [...document.querySelectorAll('canvas')].every(({ width }) => width > 0));
}

/** The titles of a scenario's parts below its answer, in order, as far as they are open. */
export const openParts = (page: Page) =>
  page.$$eval('article > .card > h2', (all) => all.map((title) => title.textContent));

/** For each chart, whether it has the head's data drawn in it: nothing else is blue. */
export function drawnCharts(page: Page) {
  return page.$$eval('canvas', (all) =>
    all.map((canvas) => {
      const { data } = canvas.getContext('2d')!.getImageData(0, 0, canvas.width, canvas.height);
      return data.some((red, at) => at % 4 === 0 && data[at + 3]! > 100 && data[at + 2]! - red > 80);
    }),
  );
}

/** What every page owes its reader, on a light desktop and on a dark phone. */
export async function expectSoundPage(page: Page) {
  expect(await page.evaluate(() => 'broke' in window || document.querySelector('[onerror]') !== null)).toBe(false);
  await unfold(page);
  await page.evaluate(axe.source);
  for (const [width, value] of [
    [1280, 'light'],
    [375, 'dark'],
  ] as const) {
    await page.setViewport({ width, height: 800 });
    await page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value }]);
    await page.waitForFunction(() => document.documentElement.scrollWidth <= innerWidth);
    const { violations } = (await page.evaluate('axe.run({ resultTypes: ["violations"] })')) as axe.AxeResults;
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    expect(serious.map(({ id, nodes }) => `${value} ${id}: ${nodes[0]?.html.slice(0, 200)}`)).toEqual([]);
  }
}
