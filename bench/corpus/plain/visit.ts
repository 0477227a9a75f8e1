import { setTimeout as sleep } from 'node:timers/promises';
import type { Browser, CDPSession, Page } from 'puppeteer-core';
import type { Figures } from './figures.js';
import { selectorOf, type Scenario } from './scenario.js';
import { playSteps, seenAt } from './steps.js';
import { installWatcher } from './watcher.js';

const BYTES_PER_SECOND = 10_000_000 / 8;
const NETWORK = {
  offline: false,
  latency: 40,
  downloadThroughput: BYTES_PER_SECOND,
  uploadThroughput: BYTES_PER_SECOND,
};
const WARM_UP_MS = 500;
/** Event Timing reports an input only once its frame has been presented. */
const SETTLE_MS = 100;
/** Event Timing reports nothing shorter. */
const MIN_RESPONSE_MS = 16;

async function cpuMsOf(session: CDPSession): Promise<number> {
  const { metrics } = await session.send('Performance.getMetrics');
  const seconds = metrics.find(({ name }) => name === 'TaskDuration')?.value;
  if (seconds === undefined) throw new Error('The browser reports no TaskDuration.');
  return seconds * 1000;
}

/** The first repetition is left out, because caches and compiled code still grow in it. */
async function heapGrowthOf(page: Page, session: CDPSession, { steps }: Scenario): Promise<number> {
  const heapAfterSteps = async (): Promise<number> => {
    await playSteps(page, steps);
    await session.send('HeapProfiler.collectGarbage');
    return (await session.send('Runtime.getHeapUsage')).usedSize;
  };
  const before = await heapAfterSteps();
  return (await heapAfterSteps()) - before;
}

/** One visit with an empty cache, in real time. */
export async function visit(browser: Browser, url: string, scenario: Scenario, withHeap: boolean): Promise<Figures> {
  const errors: unknown[] = [];
  const context = await browser.createBrowserContext();
  try {
    const page = await context.newPage();
    page.on('pageerror', (error) => errors.push(error));
    await page.setViewport(scenario.viewport);
    const session = await page.createCDPSession();
    await session.send('Network.enable');
    await session.send('Network.emulateNetworkConditions', NETWORK);
    await session.send('Performance.enable', { timeDomain: 'threadTicks' });
    await page.evaluateOnNewDocument(installWatcher, selectorOf(scenario.ready));
    await page.goto(url, { waitUntil: 'domcontentloaded' });
    const loadMs = await seenAt(page, selectorOf(scenario.ready));
    await sleep(WARM_UP_MS);

    let requests = 0;
    session.on('Network.requestWillBeSent', () => requests++);
    const cpuBeforeMs = await cpuMsOf(session);
    const startMs = performance.now();
    const inputs = await playSteps(page, scenario.steps);
    const stepsMs = performance.now() - startMs;
    await sleep(SETTLE_MS);
    const cpuMs = (await cpuMsOf(session)) - cpuBeforeMs;

    const events = await page.evaluate(() => window.plainWatcher.events);
    const responseMs = inputs.map((input, index) => {
      const endMs = inputs[index + 1]?.startMs ?? Infinity;
      const own = events.filter((event) => event.startMs >= input.startMs && event.startMs < endMs);
      return Math.max(MIN_RESPONSE_MS, ...own.map(({ durationMs }) => durationMs));
    });
    const figures: Figures = {
      loadMs,
      responseMs,
      contentMs: inputs.map(({ contentMs }) => contentMs),
      stepsMs,
      cpuMs,
      requests,
    };
    if (withHeap) figures.heapGrowthBytes = await heapGrowthOf(page, session, scenario);
    if (errors.length > 0) throw errors[0];
    return figures;
  } catch (error) {
    // An error in the page explains a wait that timed out.
    throw errors[0] ?? error;
  } finally {
    await context.close();
  }
}
