import type { Browser, CDPSession, Page, Protocol } from 'puppeteer-core';
import { openBrowserSession } from './browser-session.js';

/** Sends the commands that must reach a worker before it starts. */
export type Greeter = (cdp: CDPSession, type: string) => Promise<unknown>[];

const OF_NO_PAGE = ['shared_worker', 'service_worker'];

const only = (types: string[]): Protocol.Target.SetAutoAttachRequest => ({
  autoAttach: true,
  waitForDebuggerOnStart: true,
  flatten: true,
  filter: types.map((type) => ({ type })),
});
const allBut = (types: string[]): Protocol.Target.SetAutoAttachRequest => ({
  ...only([]),
  filter: [...types.map((type) => ({ type, exclude: true })), {}],
});

/** By browser context. A worker starts as soon as any session lets it, so each browser has one session for all its tabs. */
const greeters = new WeakMap<Browser, Promise<Map<string | undefined, Greeter>>>();

/** Has `greet` meet each worker of a page, of whatever kind, before the worker starts. */
export async function greetWorkers(page: Page, cdp: CDPSession, greet: Greeter): Promise<void> {
  const browser = page.browser();
  const known = greeters.get(browser) ?? watchBrowser(browser);
  greeters.set(browser, known);
  const [byContext, { id }] = [await known, page.browserContext()];
  byContext.set(id, greet);
  page.once('close', () => void byContext.delete(id));
  // Puppeteer's own session with the page would let workers start too.
  const puppeteers = Reflect.get(page.mainFrame(), 'client') as CDPSession | undefined;
  await puppeteers?.send('Target.setAutoAttach', allBut(['browser', 'tab', 'worker', ...OF_NO_PAGE]));
  await watch(cdp, ['worker'], () => greet);
}

/** Shared and service workers belong to no page, so only the browser tells of them. */
async function watchBrowser(browser: Browser): Promise<Map<string | undefined, Greeter>> {
  const byContext = new Map<string | undefined, Greeter>();
  const cdp = await openBrowserSession(browser);
  await cdp.connection()?.send('Target.setAutoAttach', allBut(['page', ...OF_NO_PAGE]));
  await watch(cdp, OF_NO_PAGE, (context) => byContext.get(context));
  return byContext;
}

function watch(
  parent: CDPSession,
  types: string[],
  greeterOf: (context?: string) => Greeter | undefined,
): Promise<unknown> {
  parent.on('Target.attachedToTarget', ({ sessionId, targetInfo: { type, browserContextId } }) => {
    const [cdp, greet] = [parent.connection()?.session(sessionId), greeterOf(browserContextId)];
    if (!cdp) return;
    const sent = greet?.(cdp, type) ?? [];
    if (greet && type === 'worker') sent.push(watch(cdp, ['worker'], () => greet));
    sent.push(cdp.send('Runtime.runIfWaitingForDebugger'));
    if (!greet) sent.push(parent.send('Target.detachFromTarget', { sessionId }));
    // A worker can end at any time. One that never gets its probe keeps the page waiting, which is reported.
    void Promise.allSettled(sent);
  });
  return parent.send('Target.setAutoAttach', only(types));
}
