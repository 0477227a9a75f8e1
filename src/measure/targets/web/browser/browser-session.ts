import type { Browser, CDPSession, Target } from 'puppeteer-core';

/** Puppeteer forgets a browser's own target as soon as any session with it ends. */
const targets = new WeakMap<Browser, Target>();

/** A new session with the browser itself. */
export function openBrowserSession(browser: Browser): Promise<CDPSession> {
  const target = targets.get(browser) ?? browser.target();
  targets.set(browser, target);
  return target.createCDPSession();
}
