import type { Protocol } from 'puppeteer-core';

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
