import { Cursors } from './cursors.js';
import { groupBy } from './group-by.js';
import { canReplace, type Substitutions } from './ids.js';
import { fingerprintOf, hasDigest, isShort, PLACEHOLDER, PLACEHOLDERS } from './secrets/placeholders.js';
import { isReadable } from './secrets/values.js';

/** A URL as a list of its origin, the segments of its path, and its query's names and values. */
export type Parts = string[];

export interface Found<Item> {
  items: Item[];
  /** Several recorded URLs differ only in secrets that nothing tells apart, so they were taken in order. */
  guessed?: boolean;
}

/** The recordings of one URL. */
interface Variant<Item> {
  parts: Parts;
  placeholders: string[];
  items: Item[];
}

/** The URLs that differ only in their placeholders. */
interface Template<Item> {
  /** Captures the secrets in the parts that have any. */
  pattern: RegExp;
  variants: Variant<Item>[];
  byFingerprints: Map<string, Variant<Item>[]>;
  /** The places at which the variants have different secrets. */
  varying: number[];
}

const placesIn = (parts: Parts): number[] => parts.flatMap((part, at) => (PLACEHOLDER.test(part) ? [at] : []));
const without = (parts: Parts, places: number[]): string =>
  JSON.stringify(parts.map((part, at) => (places.includes(at) ? null : part)));
const secretText = (parts: Parts, places: number[]): string => places.map((at) => parts[at]).join('\0');

/** Finds the recordings of a URL that has live secrets where the tape has placeholders. */
export class MaskedUrls<Item> {
  readonly #places: number[][];
  readonly #templates = new Map<string, Template<Item>[]>();
  readonly #used = new Set<Variant<Item>>();
  readonly #cursors = new Cursors<Variant<Item>>((variant) => this.#used.has(variant));

  constructor(
    urls: { parts: Parts; items: Item[] }[],
    private readonly substitutions: Substitutions,
  ) {
    const masked = urls.map((url) => ({ ...url, places: placesIn(url.parts) })).filter(({ places }) => places.length);
    const distinct = new Map(masked.map(({ places }) => [places.join(), places]));
    this.#places = [...distinct.values()].sort((a, b) => a.length - b.length);
    for (const [key, group] of groupBy(masked, ({ parts, places }) => without(parts, places))) {
      const variants = group.map((url) => ({ ...url, text: secretText(url.parts, url.places) }));
      const byPattern = groupBy(variants, ({ text }) => text.split(PLACEHOLDERS).map(escape).join('([^\\0]*?)'));
      this.#templates.set(
        key,
        [...byPattern].map(([source, alike]) => templateOf(source, alike)),
      );
    }
  }

  find(parts: Parts): Found<Item> | undefined {
    for (const places of this.#places) {
      for (const template of this.#templates.get(without(parts, places)) ?? []) {
        const live = template.pattern.exec(secretText(parts, places))?.slice(1);
        const found = live && this.#choose(template, live, parts, places);
        if (found) return found;
      }
    }
    return undefined;
  }

  #choose(template: Template<Item>, live: string[], parts: Parts, places: number[]): Found<Item> | undefined {
    const { variants, varying, byFingerprints } = template;
    const recorded = live.map((value) => this.substitutions.recordedFor(value) ?? value);
    const same = byFingerprints.get(fingerprintsOf(recorded, varying))?.[0];
    const variant = same ?? this.#cursors.firstUnused(variants) ?? variants.at(-1);
    // `/v3/status` is another resource than `/v3/<key>`.
    const isWordForKey = (at: number): boolean =>
      at < parts.indexOf('?') && hasDigest(variant?.parts[at] ?? '') && isReadable(parts[at] ?? '');
    if (!variant || places.some(isWordForKey)) return undefined;
    this.#used.add(variant);
    variant.placeholders.forEach((placeholder, at) => {
      const value = live[at] ?? '';
      if (canReplace(placeholder, value)) this.substitutions.set(placeholder, value);
    });
    const isWeak = (at: number): boolean => isShort(variant.placeholders[at] ?? '');
    return { items: variant.items, guessed: !same && varying.length > 0 && varying.every(isWeak) };
  }
}

function templateOf<Item>(source: string, urls: { parts: Parts; items: Item[]; text: string }[]): Template<Item> {
  const variants = urls.map(({ parts, items, text }) => ({
    parts,
    items,
    placeholders: [...(text.match(PLACEHOLDERS) ?? [])],
  }));
  const varying = (variants[0]?.placeholders ?? []).flatMap((first, at) =>
    variants.some(({ placeholders }) => placeholders[at] !== first) ? [at] : [],
  );
  const byFingerprints = groupBy(variants, ({ placeholders }) => fingerprintsOf(placeholders, varying));
  return { pattern: new RegExp(`^${source}$`), variants, varying, byFingerprints };
}

const fingerprintsOf = (values: string[], places: number[]): string =>
  places.map((at) => fingerprintOf(values[at] ?? '')).join('\0');

const escape = (text: string): string => text.replace(/[.*+?^${}()|[\]\\]/g, '\\$&');
