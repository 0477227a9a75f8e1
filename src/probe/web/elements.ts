import type { Locator } from '../../scenario/steps.js';

const NOT_CONTENT = /^(SCRIPT|STYLE|NOSCRIPT|TEMPLATE)$/;

/** The rendered element that a locator names. One in the viewport is preferred, since lists keep others outside it. */
export function findElement({ testId, selector, text }: Locator): Element | undefined {
  const query = testId === undefined ? selector : `[data-testid="${CSS.escape(testId)}"]`;
  const matches =
    query === undefined ? innermostWith(document.body, text ?? '') : [...document.querySelectorAll(query)];
  const shown = matches.filter(
    (element) => (text === undefined || textOf(element).includes(text)) && isRendered(element),
  );
  return shown.find(isInViewport) ?? shown[0];
}

/** Where to tap an element, after bringing it into view. */
export function pointOf(locator: Locator): { x: number; y: number } | null {
  const element = findElement(locator);
  if (!element) return null;
  if (!isInViewport(element)) element.scrollIntoView({ block: 'center', inline: 'center', behavior: 'instant' });
  const { left, right, top, bottom } = element.getBoundingClientRect();
  return {
    x: (Math.max(left, 0) + Math.min(right, innerWidth)) / 2,
    y: (Math.max(top, 0) + Math.min(bottom, innerHeight)) / 2,
  };
}

/** What is on the page, for the message when an element is not. */
export function describePage(): { path: string; testIds: string[]; text: string } {
  const ids = [...document.querySelectorAll('[data-testid]')].map(
    (element) => element.getAttribute('data-testid') ?? '',
  );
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
  const isField = element instanceof HTMLInputElement || element instanceof HTMLTextAreaElement;
  return isField ? element.value : element.textContent.replace(/\s+/g, ' ');
}

function isRendered(element: Element): boolean {
  return element.checkVisibility({ visibilityProperty: true });
}

function isInViewport(element: Element): boolean {
  const { left, right, top, bottom } = element.getBoundingClientRect();
  return bottom > 0 && right > 0 && top < innerHeight && left < innerWidth;
}
