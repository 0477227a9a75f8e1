import { isLoopback } from '../../../../core/input/loopback.js';
import type { Native } from '../../../../core/scenario/native.js';

export type Routing = Pick<Native, 'redirects' | 'allowHosts'>;

const MAX_NAMED = 20;

/** Where a request goes. By the longest key that it begins with, and else by one for its scheme or for all. */
export function redirect(url: string, { redirects = {}, allowHosts }: Routing): string {
  const [from, to] =
    Object.entries(redirects)
      .filter(([key]) => !key.endsWith('://'))
      .map((pair) => pair.map((each) => each.replace(/\/$/, '')))
      // A key does not match part of a host's name or port.
      .filter(([key = '']) => url.startsWith(key) && /^([/?#]|$)/.test(url.slice(key.length)))
      .sort(([a = ''], [b = '']) => b.length - a.length)[0] ?? [];
  if (from !== undefined) return `${to}${url.slice(from.length)}`;
  if (!URL.canParse(url) || mayReach(new URL(url), { allowHosts })) return url;
  const { protocol, pathname, search } = new URL(url);
  const mock = redirects[`${protocol}//`] ?? redirects['*'];
  return mock === undefined ? url : `${mock.replace(/\/$/, '')}${pathname}${search}`;
}

/** A release bundle knows its production servers, so a host is asked only on this machine, or when the config names it. */
export function mayReach(url: URL, { redirects = {}, allowHosts = [] }: Routing): boolean {
  const isNamed = (name: string): boolean =>
    name.startsWith('*') ? url.hostname.endsWith(name.slice(1)) : name === url.hostname || name === url.host;
  return (
    !/^(http|ws)s?:$/.test(url.protocol) ||
    isLoopback(url) ||
    allowHosts.some((name) => isNamed(name.toLowerCase())) ||
    Object.values(redirects).some((to) => URL.canParse(to) && new URL(to).origin === url.origin)
  );
}

export function describeRefusals(refused: Iterable<string>): string | undefined {
  const origins = [...refused].sort().slice(0, MAX_NAMED);
  if (origins.length === 0) return undefined;
  const hosts = [...new Set(origins.map((origin) => new URL(origin).hostname))];
  return [
    `Requests to ${origins.join(', ')} were refused, as they may be production servers, so the app may not have done its usual work.`,
    `In app.native, send them to a mock with redirects: { "${origins[0]}": "http://127.0.0.1:4000" }, or all hosts with the key "*".`,
    `Or allow them with allowHosts: ${JSON.stringify(hosts)}, or record a tape.`,
  ].join(' ');
}
