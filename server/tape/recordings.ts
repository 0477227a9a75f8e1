import { redactUrl } from './redact.js';

const CACHE_BUSTER_NAME = /^_*(|t|ts|time|timestamp|now|v|r|rnd|rand|random|nonce|cb|rsc|no_?cache|cache_?bust(er)?)$/i;
// The time in seconds, milliseconds or ISO form, or the output of Math.random().
const CACHE_BUSTER_VALUE = /^([12]\d{9}(\d{3})?|\d{4}-\d\d-\d\dT[\d:.]+Z|0\.\d{10,})$/;
/** What a client may have made up: a UUID, or a long word with both letters and digits. */
const MADE_UP = /(?<=[/=])(?=[\w-]*\d)(?=[\w-]*[a-z])[\w-]{10,}(?![^/?&])/gi;

/** What the recordings of one tape share. */
export interface TapeContext {
  origins: { recorded: string; current: string };
  /** From the client's long ids in the recording to those of this replay. */
  ids: Map<string, string>;
  /** Whether a word is anywhere on the tape. One that is not, the client has chosen. */
  mentions(word: string): boolean;
}

/** Finds the exchanges or streams recorded for a URL, and hands them out in order. */
export class Recordings<Item extends { url: string }> {
  readonly #exact = new Map<string, Item[]>();
  readonly #loose = new Map<string, Item[]>();
  readonly #taken = new Set<Item>();

  constructor(
    private readonly items: Item[],
    private readonly tape: TapeContext,
  ) {
    for (const item of items) {
      const keys = this.#keysOf(new URL(item.url));
      append(this.#exact, keys.exact, item);
      append(this.#loose, keys.loose, item);
    }
  }

  matching(url: URL, accept: (item: Item) => boolean = () => true): Item[] {
    const known = this.#recordedFor(url, accept);
    return known.length > 0 ? known : this.#underOtherIds(url, accept);
  }

  #underOtherIds(url: URL, accept: (item: Item) => boolean): Item[] {
    const wordsOf = (from: URL): string[] => (from.pathname + from.search).match(MADE_UP) ?? [];
    const words = wordsOf(url);
    if (words.every((word) => this.tape.mentions(word))) return [];
    const { ids } = this.tape;
    // The id may be known already. Failing that, it stands for the first on the tape that no other has been taken for.
    for (const fits of [(was: string, is: string) => ids.get(was) === is, (was: string) => !ids.has(was)]) {
      for (const item of this.items.filter(accept)) {
        const recorded = wordsOf(new URL(item.url));
        const swaps = words.map((is, at) => [recorded[at] ?? '', is] as const).filter(([was, is]) => was !== is);
        if (recorded.length !== words.length || !swaps.every(([was, is]) => fits(was, is))) continue;
        const href = swaps.reduce((text, [was, is]) => text.replace(is, () => was), url.href);
        const found = this.#recordedFor(new URL(href), accept);
        if (found.length === 0) continue;
        for (const [was, is] of swaps) ids.set(was, is);
        return found;
      }
    }
    return [];
  }

  #recordedFor(url: URL, accept: (item: Item) => boolean): Item[] {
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
    const { current, recorded } = this.tape.origins;
    const origin = url.origin.replace(/^ws/, 'http');
    const place = (origin === current ? recorded : origin) + url.pathname;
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
