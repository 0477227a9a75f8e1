import { isUtf8 } from 'node:buffer';
import type { Observed, ObservedExchange, ObservedStream, Untaped } from '../observed.js';
import { SIGN_IN_PATH, type Context } from './classify.js';
import { mentionsSecret } from './names.js';
import { Secrets } from './secrets.js';

// A tape holds the decoded body, which these would misdescribe.
const TRANSFER_HEADER = /^(:.*|content-(encoding|length)|transfer-encoding|connection|keep-alive)$/;
const CLIENT = { from: 'client' } as const;

/** Bytes that are not UTF-8 are read as Latin-1, which keeps each of them. */
const textOf = (data: string | Uint8Array): string =>
  typeof data === 'string' ? data : bufferOf(data).toString(isUtf8(data) ? 'utf8' : 'latin1');

const bufferOf = (data: Uint8Array): Buffer => Buffer.from(data.buffer, data.byteOffset, data.length);
const isSignIn = (url: string | URL): boolean => SIGN_IN_PATH.test(new URL(url).pathname);
const sentTo = (url: string | URL): Context => ({
  from: 'client',
  isSignIn: isSignIn(url),
  path: new URL(url).pathname,
});

function answerOf({ url, headers }: ObservedExchange): Context {
  const type = Object.entries(headers).find(([name]) => name.toLowerCase() === 'content-type')?.[1] ?? '';
  return { from: /script|css/.test(type) ? 'script' : 'server', isSignIn: isSignIn(url) };
}

/** All that the servers sent. */
export function answersIn({ http, streams }: Observed): string[] {
  const frames = streams.flatMap((stream) => stream.frames.filter(({ from }) => from === 'server'));
  return [...http.map(({ body }) => textOf(body)), ...frames.map(({ data }) => textOf(data))];
}

export function findSecrets(traffic: Observed, untaped: Untaped[], known: Iterable<string>): Secrets {
  const secrets = new Secrets();
  for (const value of known) secrets.add(value, 'password');
  const { http, streams } = traffic;
  const requests: Untaped[] = [...untaped, ...http, ...streams];
  for (const { url = '', headers = {}, requestBody } of requests) {
    const context = URL.canParse(String(url)) ? sentTo(url) : undefined;
    if (context) secrets.scanUrl(new URL(url), context);
    if (requestBody) secrets.scan(requestBody, context ?? CLIENT);
    for (const [name, value] of Object.entries(headers)) secrets.scanHeader(name, value);
  }
  for (const exchange of http) {
    const body = textOf(exchange.body);
    secrets.scan(body, answerOf(exchange));
    // An answer that is a single value has its name in the URL.
    const [, value] = /^"?([\w+/=.~-]{8,4096})"?\s?$/.exec(body) ?? [];
    if (value) secrets.scanAnswer(new URL(exchange.url).pathname, value);
  }
  for (const { frames } of streams) for (const { from, data } of frames) secrets.scan(textOf(data), { from });
  secrets.settle(answersIn(traffic));
  return secrets;
}

export function maskTraffic({ http, streams }: Observed, secrets: Secrets): Observed {
  const maskExchange = (exchange: ObservedExchange): ObservedExchange => {
    const { url, requestBody, headers, body } = exchange;
    return {
      ...exchange,
      url: maskUrl(url, secrets),
      requestBody: requestBody && secrets.mask(requestBody, sentTo(url)),
      headers: maskHeaders(headers, new URL(url), secrets),
      body: maskBytes(body, answerOf(exchange), secrets),
    };
  };
  const maskStream = (stream: ObservedStream): ObservedStream => ({
    ...stream,
    url: maskUrl(stream.url, secrets),
    frames: stream.frames.map(({ from, data, atMs }) => ({
      from,
      atMs,
      data: typeof data === 'string' ? secrets.mask(data, { from }) : maskBytes(data, { from }, secrets),
    })),
  });
  return { http: http.map(maskExchange), streams: streams.map(maskStream) };
}

export function maskUrl(seen: string | URL, secrets: Secrets): string {
  const url = new URL(seen);
  // The host stays as it is, whatever word a password is.
  const rest = secrets.mask(url.href, sentTo(url)).replace(/^[^/]*\/\/[^/]*/, '');
  return `${url.protocol}//${url.host}${rest}`;
}

function maskBytes(data: Uint8Array, context: Context, secrets: Secrets): Uint8Array {
  // A binary format gives the length of its strings, in bytes that text does not have.
  const isText = isUtf8(data) && !/[^\t\n\r\x1e -\uffff]/.test(textOf(data)); // eslint-disable-line no-control-regex
  const text = bufferOf(data).toString(isText ? 'utf8' : 'latin1');
  const masked = isText ? secrets.mask(text, context) : secrets.maskKnown(text, true);
  return masked === text ? data : Buffer.from(masked, isText ? 'utf8' : 'latin1');
}

function maskHeaders(headers: Record<string, string>, requestUrl: URL, secrets: Secrets): Record<string, string> {
  const kept: [string, string][] = [];
  for (const [rawName, value] of Object.entries(headers)) {
    const name = rawName.toLowerCase();
    if (TRANSFER_HEADER.test(name) || name.includes('cookie')) continue;
    const isAboutRequest = name === 'content-type' || name.startsWith('access-control-');
    let masked = isAboutRequest ? value : secrets.mask(value, CLIENT);
    // An app may read its token from a header. Without a placeholder in it, such a header is safer left out.
    if (masked === value && mentionsSecret(name)) continue;
    if (/^(content-)?location$/.test(name) && URL.canParse(masked, requestUrl.href))
      masked = Object.assign(new URL(masked, maskUrl(requestUrl, secrets)), { username: '', password: '' }).href;
    // The DevTools protocol joins repeated headers with a line break, which HTTP does not allow.
    kept.push([name, masked.replace(/\r?\n/g, ', ')]);
  }
  return Object.fromEntries(kept);
}
