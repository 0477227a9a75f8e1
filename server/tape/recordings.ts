import { redactUrl } from './redact.js';

const CACHE_BUSTER_NAME = /^_*(|t|ts|time|timestamp|now|v|r|rnd|rand|random|nonce|cb|rsc|no_?cache|cache_?bust(er)?)$/i;
// The time in seconds or milliseconds, or the output of Math.random().
const CACHE_BUSTER_VALUE = /^([12]\d{9}(\d{3})?|0\.\d{10,})$/;

/** Finds the exchanges or streams recorded for a URL, and hands them out in order. */
export class Recordings<Item extends { url: string }> {
  readonly #exact = new Map<string, Item[]>();
  readonly #loose = new Map<string, Item[]>();
  readonly #taken = new Set<Item>();

  constructor(
    items: Item[],
    private readonly origins: { recorded: string; current: string },
  ) {
    for (const item of items) {
      const keys = this.#keysOf(new URL(item.url));
      append(this.#exact, keys.exact, item);
      append(this.#loose, keys.loose, item);
    }
  }

  matching(url: URL, accept: (item: Item) => boolean = () => true): Item[] {
    const keys = this.#keysOf(url);
    const exact = this.#exact.get(keys.exact)?.filter(accept) ?? [];
    return exact.length > 0 ? exact : (this.#loose.get(keys.loose)?.filter(accept) ?? []);
  }

  /** The first candidate not yet taken, or else the last one again. */
  take(candidates: Item[]): Item | undefined {
    const item = candidates.find((candidate) => !this.#taken.has(candidate)) ?? candidates.at(-1);
    if (item) this.#taken.add(item);
    return item;
  }

  #keysOf(url: URL): { exact: string; loose: string } {
    const origin = url.origin.replace(/^ws/, 'http');
    const place = (origin === this.origins.current ? this.origins.recorded : origin) + url.pathname;
    const query = [...redactUrl(url).searchParams];
    const keyOf = (pairs: string[][]): string => `${place} ${pairs.map((pair) => JSON.stringify(pair)).sort()}`;
    return { exact: keyOf(query), loose: keyOf(query.filter((pair) => !isCacheBuster(pair))) };
  }
}

function isCacheBuster([name, value]: [string, string]): boolean {
  return CACHE_BUSTER_NAME.test(name) || CACHE_BUSTER_VALUE.test(value || name);
}

function append<Item>(lists: Map<string, Item[]>, key: string, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}
