import { Cursors } from './cursors.js';
import { groupBy } from './group-by.js';
import type { Substitutions } from './ids.js';
import { MaskedUrls, type Found, type Parts } from './masked-urls.js';

const CACHE_BUSTER_NAME = /^_*(|t|ts|time|timestamp|now|v|r|rnd|rand|random|nonce|cb|rsc|no_?cache|cache_?bust(er)?)$/i;
// The time in seconds, milliseconds or ISO form, or the output of Math.random().
const CACHE_BUSTER_VALUE = /^([12]\d{9}(\d{3})?|\d{4}-\d\d-\d\dT[\d:.]+Z|0\.\d{10,})$/;
/** What a client may have made up: a UUID, or a long word with both letters and digits. */
const MADE_UP = /(?<=[/=])(?=[\w-]*\d)(?=[\w-]*[a-z])[\w-]{10,}(?![^/?&])/gi;

/** What the recordings of one tape share. */
export interface TapeContext {
  origins: { recorded: string; current: string };
  ids: Substitutions;
  /** Whether a word is anywhere on the tape. One that is not, the client has chosen. */
  mentions(word: string): boolean;
}

interface Index<Item> {
  partsOf(url: URL, kind: string): Parts;
  byUrl: Map<string, Item[]>;
  masked: MaskedUrls<Item>;
}

const wordsOf = (url: URL): string[] => (url.pathname + url.search).match(MADE_UP) ?? [];

/** Finds the exchanges or streams recorded for a URL, and hands them out in order. */
export class Recordings<Item extends { url: string }> {
  /** With cache busters, and without. */
  readonly #indexes: Index<Item>[];
  /** The made-up words of each recorded URL that no URL of the replay has been taken for, by the rest of it. */
  readonly #unclaimed = new Map<string, Set<string[]>>();
  readonly #taken = new Set<Item>();
  readonly #cursors = new Cursors<Item>((item) => this.#taken.has(item));

  /** `kindOf` gives what must agree besides the URL, such as the method. */
  constructor(
    items: Item[],
    private readonly tape: TapeContext,
    kindOf: (item: Item) => string,
  ) {
    const recorded = items.map((item) => ({ item, url: new URL(item.url), kind: kindOf(item) }));
    this.#indexes = [true, false].map((withBusters) => {
      const partsOf = (url: URL, kind: string): Parts => this.#partsOf(url, kind, withBusters);
      const groups = [...groupBy(recorded, ({ url, kind }) => JSON.stringify(partsOf(url, kind)))];
      const byUrl = new Map(groups.map(([key, group]) => [key, group.map(({ item }) => item)]));
      const urls = [...byUrl].map(([key, same]) => ({ parts: JSON.parse(key) as Parts, items: same }));
      return { partsOf, byUrl, masked: new MaskedUrls(urls, tape.ids) };
    });
    for (const [key, group] of groupBy(recorded, ({ url, kind }) => this.#outlineOf(url, kind)))
      this.#unclaimed.set(key, new Set(group.map(({ url }) => wordsOf(url))));
  }

  /** The same recordings always come as the same list. */
  matching(url: URL, kind: string): Found<Item> {
    return this.#recordedFor(url, kind) ?? this.#underOtherIds(url, kind) ?? { items: [] };
  }

  /** The first candidate not yet taken, or else the last one again. */
  take(candidates: Item[]): Item | undefined {
    const item = this.#cursors.firstUnused(candidates) ?? candidates.at(-1);
    if (item) this.#taken.add(item);
    return item;
  }

  #recordedFor(url: URL, kind: string): Found<Item> | undefined {
    const lookups = this.#indexes.map((index) => ({ ...index, parts: index.partsOf(url, kind) }));
    const items = lookups.map(({ byUrl, parts }) => byUrl.get(JSON.stringify(parts))).find(Boolean);
    if (items) return { items };
    for (const { masked, parts } of lookups) {
      const found = masked.find(parts);
      if (found) return found;
    }
    return undefined;
  }

  #underOtherIds(url: URL, kind: string): Found<Item> | undefined {
    const words = wordsOf(url);
    const unclaimed = this.#unclaimed.get(this.#outlineOf(url, kind));
    if (!unclaimed || words.every((word) => this.tape.mentions(word))) return undefined;
    const { ids } = this.tape;
    const recordedWith = (others: string[]): Found<Item> | undefined => this.#recordedFor(withWords(url, others), kind);
    // The id may be known already. Failing that, it stands for the first on the tape that no other has been taken for.
    const known = words.map((word) => ids.recordedFor(word) ?? word);
    const found = recordedWith(known);
    if (found) return found;
    for (const recorded of unclaimed) {
      const swaps = words.map((is, at) => [recorded[at] ?? '', is] as const).filter(([was], at) => was !== known[at]);
      if (recorded.length !== words.length || swaps.some(([was]) => ids.has(was))) continue;
      const claimed = recordedWith(recorded);
      if (!claimed) continue;
      for (const [was, is] of swaps) ids.set(was, is);
      unclaimed.delete(recorded);
      return claimed;
    }
    return undefined;
  }

  /** Equal for URLs that may differ only in their made-up words and their query's values. */
  #outlineOf(url: URL, kind: string): string {
    const parts = this.#partsOf(new URL(url.origin + url.pathname.replace(MADE_UP, '*')), kind, false);
    return JSON.stringify(parts);
  }

  #partsOf(url: URL, kind: string, withBusters: boolean): Parts {
    const { current, recorded } = this.tape.origins;
    const origin = url.origin.replace(/^ws/, 'http');
    const query = [...url.searchParams]
      .filter((pair) => withBusters || !isCacheBuster(pair))
      // A word without a value may itself be a secret.
      .map(([name, value]) => (value === '' && !url.search.includes(`${name}=`) ? ['', name] : [name, value]))
      .sort((a, b) => (a.join('\0') < b.join('\0') ? -1 : 1));
    return [kind, origin === current ? recorded : origin, ...url.pathname.split('/'), '?', ...query.flat()];
  }
}

function withWords(url: URL, words: string[]): URL {
  let at = 0;
  return new URL(url.origin + (url.pathname + url.search).replace(MADE_UP, (word) => words[at++] ?? word));
}

function isCacheBuster([name, value]: [string, string]): boolean {
  return CACHE_BUSTER_NAME.test(name) || CACHE_BUSTER_VALUE.test(value || name);
}
