import type { Selector } from '@puppeteer/replay';
import type { Locator } from '../../../core/scenario/steps.js';

/** The steadiest of the ways that the Recorder gives to find an element. Undefined when it gives only XPath. */
export function locatorOf(selectors: Selector[]): Locator | undefined {
  const chains = selectors.map((selector) => [selector].flat());
  const of = (kind: RegExp): string[][] => chains.filter((chain) => chain.every((part) => kind.test(part)));
  const css = of(/^(?!(aria|text|xpath)\/)/).map((chain) =>
    chain.map((part) => part.replace(/^pierce\//, '')).join(' >>> '),
  );
  const [aria, text] = [/^aria\//, /^text\//].map((kind) =>
    of(kind)
      .find(({ length }) => length === 1)?.[0]
      ?.slice(5),
  );
  const [, name, role] = /^(.*?)(?:\[role=["']?(\w+)["']?\])?$/s.exec(aria ?? '') ?? [];
  const byName = name ? { name, ...(role && { role: role === 'image' ? 'img' : role }) } : undefined;

  const testId = css.map((each) => /^\[data-testid=['"]?([^'"\]\\]+)['"]?\]$/.exec(each)?.[1]).find(Boolean);
  if (testId) return { testId };
  // An id or a name with a digit in it may be generated, or a price.
  const id = css.find((each) => /^#[a-z_-]+$/i.test(each));
  if (id) return { selector: id };
  if (byName && !/\d/.test(byName.name)) return byName;
  if (css[0]) return { selector: css[0] };
  return byName ?? (text ? { text } : undefined);
}

/** In a picture, the place of a click says what was meant. */
export function isPicture(selectors: Selector[]): boolean {
  return selectors.flat().some((selector) => /\b(canvas|svg)(:nth-of-type\(\d+\)|\[\d+\]|"\])?$/.test(selector));
}
