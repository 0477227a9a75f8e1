import { computeAccessibleName, getRole } from 'dom-accessibility-api';
import type { Locator, SingleLocator } from '../../core/scenario/steps.js';
import { PLAYWRIGHT_QUERY } from '../protocol.js';
import { isWholeMatch } from '../whole-match.js';
import { elementsIn, innerRoot, isInViewport } from './scope.js';

type Root = Document | ShadowRoot;

export const FILE_FIELD = 'input[type=file i]';
const NOT_CONTENT = /^(SCRIPT|STYLE|NOSCRIPT|TEMPLATE)$/;
const LABELLED = 'input, select, textarea, button, meter, progress, output, [aria-label], [aria-labelledby]';

/** The rendered element that a locator names. One in the viewport is preferred, since lists keep others outside it. */
export function findElement({ or = [], ...first }: Locator): Element | undefined {
  return or.reduce((found, other) => found ?? findSingle(other), findSingle(first));
}

function findSingle(locator: SingleLocator): Element | undefined {
  const { text, role, name, label, playwright, matches, testIdMatches, nth } = locator;
  const matching = (roots: Root[]): Element[] => {
    const shown = (
      playwright === undefined ? roots.flatMap((root) => candidatesIn(root, locator)) : queryPlaywright(playwright)
    )
      .filter((element) => role === undefined || getRole(element) === role)
      .filter(
        (element) => testIdMatches === undefined || isWholeMatch(testIdMatches, element.getAttribute('data-testid')),
      )
      .filter((element) => matches === undefined || wordsOf(element).some((words) => isWholeMatch(matches, words)))
      .filter((element) => (text === undefined || textOf(element).includes(text)) && isRendered(element));
    return named(named(matches === undefined ? shown : innermost(shown), label), name);
  };
  // An exact name anywhere beats a part of one.
  const own = (name ?? label) === undefined || playwright ? matching([document]) : [];
  const found = own.length > 0 || playwright ? own : matching([document, ...innerRoots()]);
  return nth === undefined ? (found.find(isInViewport) ?? found[0]) : found[nth];
}

const queryPlaywright = (selector: string): Element[] =>
  (Reflect.get(window, PLAYWRIGHT_QUERY) as (selector: string) => Element[])(selector);

const innerRoots = (): Root[] => elementsIn(document).flatMap((element) => innerRoot(element) ?? []);

function candidatesIn(
  root: Root,
  { testId, selector, text, role, name, label, matches, testIdMatches }: Locator,
): Element[] {
  const query = testId === undefined ? selector : `[data-testid="${CSS.escape(testId)}"]`;
  if (query !== undefined) return selectThrough(root, testId === undefined ? query.split('>>>') : [query]);
  if ((matches ?? testIdMatches) !== undefined) return [...root.querySelectorAll('*')];
  if (label !== undefined) return [...root.querySelectorAll(LABELLED)];
  if ((role ?? name) !== undefined)
    return [...root.querySelectorAll('*')].filter((element) => getRole(element) !== null || element.matches(LABELLED));
  const tops = 'body' in root ? [root.body] : [...root.children];
  return tops.flatMap((top) => innermostWith(top, text ?? ''));
}

/** Each selector but the last names a shadow root's host or a frame, in which the next is looked for. */
function selectThrough(root: Root, [first = '', ...rest]: string[]): Element[] {
  const found = [...root.querySelectorAll(first)];
  if (rest.length === 0) return found;
  return found.flatMap((host) => innerRoot(host) ?? []).flatMap((inner) => selectThrough(inner, rest));
}

/** Those whose accessible name is the one wanted, or else holds it; and of those, the innermost. */
function named(elements: Element[], wanted: string | undefined): Element[] {
  if (wanted === undefined) return elements;
  const names = elements.map(
    (element) =>
      computeAccessibleName(element, { computedStyleSupportsPseudoElements: true }) ||
      element.getAttribute('placeholder'),
  );
  const exact = elements.filter((_, index) => names[index] === wanted);
  const found = exact.length > 0 ? exact : elements.filter((_, index) => names[index]?.includes(wanted));
  return innermost(found);
}

const innermost = (elements: Element[]): Element[] =>
  elements.filter((element, index) => !element.contains(elements[index + 1] ?? null));

const wordsOf = (element: Element): unknown[] => [
  textOf(element),
  ...['aria-label', 'placeholder'].map((name) => element.getAttribute(name)),
];

/** What is on the page, for the message when an element is not. */
export function describePage(): { path: string; testIds: string[]; text: string } {
  const ids = elementsIn(document).flatMap((element) => element.getAttribute('data-testid') ?? []);
  const text = (document.body as HTMLElement | null)?.innerText.replace(/\s+/g, ' ').trim() ?? '';
  return { path: location.pathname, testIds: [...new Set(ids)].slice(0, 2000), text: text.slice(0, 120) };
}

/** Goes to a path without loading the page again, as a router's own link does. */
export function navigate(to: string | undefined): void {
  const nextRouter = (window as { next?: { router?: { push(to: string): void } } }).next?.router;
  if (to === undefined) return history.back();
  if (nextRouter) return void nextRouter.push(to);
  history.pushState(null, '', to);
  dispatchEvent(new PopStateEvent('popstate', { state: null }));
}

function innermostWith(element: Element | null, text: string): Element[] {
  if (!element || !element.textContent.includes(text.split(' ')[0] ?? '') || !textOf(element).includes(text)) return [];
  if (NOT_CONTENT.test(element.tagName)) return [element];
  const inner = [...element.children].flatMap((child) => innermostWith(child, text));
  return inner.length > 0 ? inner : [element];
}

function textOf(element: Element): string {
  const isField = element.localName === 'input' || element.localName === 'textarea';
  return isField ? (element as HTMLInputElement).value : element.textContent.replace(/\s+/g, ' ');
}

/** A file field is mostly hidden behind a button of the app's own. */
const isRendered = (element: Element): boolean =>
  isShown(element.matches(FILE_FIELD) ? (element.parentElement ?? element) : element);

/** With `display: contents` it has no box of its own, and shows as what it holds. */
const isShown = (element: Element): boolean =>
  element.checkVisibility({ visibilityProperty: true }) ||
  (getComputedStyle(element).display === 'contents' && [...element.children].some(isShown));
