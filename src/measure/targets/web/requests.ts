import type { Protocol } from 'puppeteer-core';
import { messageOf, UsageError } from '../../../core/errors.js';
import type { ServedApp } from './served-app.js';
import type { Tab } from './tab.js';

/** Whether a request is for the app's data, which a tape holds, as opposed to a part of its build. */
export function isData(url: string, type: Protocol.Network.ResourceType, appOrigin: string): boolean {
  const { origin, protocol, searchParams } = new URL(url);
  if (!protocol.startsWith('http') || type === 'Document') return false;
  // Next fetches its server components with _rsc, and they belong to one build.
  return origin !== appOrigin || (['XHR', 'Fetch', 'EventSource'].includes(type) && !searchParams.has('_rsc'));
}

/** The deprecated `postData` is left out when a body is long, and is all that an older browser gives. */
export function requestBody({ postDataEntries, postData }: Protocol.Network.Request): string | undefined {
  if (!postDataEntries) return postData;
  return Buffer.concat(postDataEntries.map(({ bytes = '' }) => Buffer.from(bytes, 'base64'))).toString();
}

/** Gives the page the scenario's cookies. */
export async function setCookies(tab: Tab, { scenario, url }: ServedApp): Promise<void> {
  const cookies = scenario.cookies.map((cookie) => ({
    path: '/',
    ...(cookie.domain === undefined && { url: url.origin }),
    ...cookie,
  }));
  if (cookies.length > 0)
    await tab.guard(tab.cdp.send('Network.setCookies', { cookies })).catch((error: unknown) => {
      if (!/Invalid cookie|Sanitizing cookie/i.test(messageOf(error))) throw error;
      throw new UsageError(
        `The browser refused a cookie of "${scenario.name}". Check its name, value and domain in ${scenario.file}.`,
      );
    });
  // The app's policy would not know our server, where its sockets now go.
  if (scenario.feed ?? scenario.tape) await tab.guard(tab.cdp.send('Page.setBypassCSP', { enabled: true }));
}
