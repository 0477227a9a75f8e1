import type { Protocol } from 'puppeteer-core';
import * as z from 'zod';
import { messageOf, UsageError } from '../../../../core/errors.js';
import { isLoopback } from '../../../../core/input/loopback.js';
import type { StorageState } from '../../../../project/scenario/storage-state.js';
import { storageCall } from '../probe-source.js';
import type { ServedApp } from '../served-app.js';
import type { Tab } from '../tab.js';

/** Gives a fresh tab the scenario's cookies and saved state. */
export async function restoreState(tab: Tab, app: ServedApp): Promise<void> {
  const { scenario, state } = app;
  await setCookies(tab, app);
  if (state.origins.length > 0) await fillStorage(tab, app);
  // The app's policy would not know our server, where its sockets now go.
  if (scenario.feed ?? scenario.tape) await tab.guard(tab.cdp.send('Page.setBypassCSP', { enabled: true }));
}

/** Whatever was saved on loopback is the app's, whose port and name differ from one side and one day to the next. */
async function setCookies(tab: Tab, { scenario, url, state }: ServedApp): Promise<void> {
  const saved = state.cookies.map(({ domain, ...cookie }): Protocol.Network.CookieParam => ({
    ...cookie,
    // Playwright writes "None" for a cookie that does not say, and the browser refuses that without "secure".
    ...(cookie.sameSite === 'None' && !cookie.secure && { sameSite: undefined }),
    ...(isLoopback({ hostname: domain.replace(/^\./, '') }) ? { url: url.origin } : { domain }),
  }));
  const given = scenario.cookies.map((cookie) => ({
    path: '/',
    ...(cookie.domain === undefined && { url: url.origin }),
    ...cookie,
  }));
  const cookies = [...saved, ...given];
  if (cookies.length === 0) return;
  await tab.guard(tab.cdp.send('Network.setCookies', { cookies })).catch((error: unknown) => {
    if (!/Invalid cookie|Sanitizing cookie/i.test(messageOf(error))) throw error;
    throw new UsageError(
      `The browser refused a cookie of "${scenario.name}". Check its name, value and domain in ${saved.length > 0 ? (scenario.storageState ?? scenario.file) : scenario.file}.`,
    );
  });
}

/** In a page of its own, which is given an empty document at each origin, so that no server is asked. */
async function fillStorage(tab: Tab, { url, state }: ServedApp): Promise<void> {
  const page = await tab.guard(tab.page.browserContext().newPage());
  const cdp = await page.createCDPSession();
  cdp.on('Fetch.requestPaused', ({ requestId }) => {
    const responseHeaders = [{ name: 'content-type', value: 'text/html' }];
    cdp
      .send('Fetch.fulfillRequest', { requestId, responseCode: 200, responseHeaders, body: '' })
      .catch(() => undefined);
  });
  await cdp.send('Fetch.enable');
  const originOf = ({ origin }: StorageState['origins'][number]): string =>
    isLoopback(new URL(origin)) ? url.origin : origin;
  for (const each of state.origins) {
    await tab.guard(page.goto(originOf(each)));
    await tab.evaluate(z.unknown(), storageCall('restore', each), { in: cdp });
  }
  await tab.guard(page.close());
}
