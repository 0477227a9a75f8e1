import { setTimeout as sleep } from 'node:timers/promises';
import type { Page } from 'puppeteer-core';
import { selectorOf, type Step } from './scenario.js';

const KEY_INTERVAL_MS = 125;
const MAX_WAIT_MS = 15_000;

export interface Input {
  startMs: number;
  /** Zero where no `expect` follows. */
  contentMs: number;
}

/** The time at which the page showed what it was last told to watch for. */
export async function seenAt(page: Page, selector: string): Promise<number> {
  const seen = page.evaluate(() => window.plainWatcher.seen);
  const time = await Promise.race([seen, sleep(MAX_WAIT_MS, undefined, { ref: false })]);
  if (time === undefined) throw new Error(`Waited ${MAX_WAIT_MS / 1000} s for ${selector} at ${page.url()}.`);
  return time;
}

async function tap(page: Page, selector: string): Promise<void> {
  const point = await page.evaluate((wanted) => {
    const box = document.querySelector(wanted)?.getBoundingClientRect();
    return box && { x: box.x + box.width / 2, y: box.y + box.height / 2 };
  }, selector);
  if (!point) throw new Error(`There is no ${selector} at ${page.url()}.`);
  await page.mouse.click(point.x, point.y);
}

/** A typist keeps the pace whether or not the page has caught up. */
async function type(page: Page, text: string): Promise<void> {
  await Promise.all([...text].map((key, index) => sleep(index * KEY_INTERVAL_MS).then(() => page.keyboard.type(key))));
}

export async function playSteps(page: Page, steps: Step[]): Promise<Input[]> {
  const inputs: Input[] = [];
  for (const [index, step] of steps.entries()) {
    if ('wait' in step) await sleep(step.wait.seconds * 1000);
    if ('wait' in step || 'expect' in step) continue;
    const next = steps[index + 1];
    const expected = next && 'expect' in next ? { ...next.expect, selector: selectorOf(next.expect) } : undefined;
    const startMs = await page.evaluate((wanted) => {
      if (wanted) window.plainWatcher.watch(wanted.selector, wanted.absent);
      return performance.now();
    }, expected);
    await tap(page, selectorOf('tap' in step ? step.tap : step.type));
    if ('type' in step) await type(page, step.type.text);
    // Without a pause, the next step's input would share a frame with this one's.
    if (!expected) await sleep(KEY_INTERVAL_MS);
    const seenMs = expected ? await seenAt(page, expected.selector) : 0;
    const lastInputMs = await page.evaluate(() => window.plainWatcher.lastInputMs);
    inputs.push({ startMs, contentMs: Math.max(0, seenMs - lastInputMs) });
  }
  return inputs;
}
