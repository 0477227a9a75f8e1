import type { Locator } from '../../core/scenario/steps.js';
import { MIN_ROOM_PX } from '../offering.js';
import { findElement } from './elements.js';
import { scrolledElement, scrolls, spareRoom } from './scroller.js';

type Axis = 'x' | 'y';

/** Ids with digits or colons are usually generated, and change with the next edit. */
const STABLE_ID = /^[a-z][a-z_-]*$/i;

/** The page's main scroller, with the plainest locator that leads a scroll step to it. */
export function mainScroller(): { locator: Locator; axis: Axis; roomPx: number } | null {
  for (const axis of ['y', 'x'] as const) {
    const [element] = [...document.querySelectorAll('html, body, body *')]
      .filter((it) => (it === document.scrollingElement || scrolls(it, axis)) && spareRoom(it, axis) >= MIN_ROOM_PX)
      .sort((a, b) => weight(b, axis) - weight(a, axis));
    if (!element) continue;
    const locator = locatorsFor(element).find((candidate) => scrolledElement({ ...candidate, axis }) === element);
    if (locator) return { locator, axis, roomPx: spareRoom(element, axis) };
  }
  return null;
}

function weight(element: Element, axis: Axis): number {
  return element.clientWidth * element.clientHeight * spareRoom(element, axis);
}

/** Of it or of something around it, the plainest first. The last is its own path. */
export function locatorsFor(element: Element): Locator[] {
  if (element === document.scrollingElement) return [{}];
  const lineage: Element[] = [];
  for (let at: Element | null = element; at && at !== document.body; at = at.parentElement) lineage.push(at);
  const named = lineage.flatMap((at): Locator[] => {
    const testId = at.getAttribute('data-testid');
    return testId ? [{ testId }] : STABLE_ID.test(at.id) ? [{ selector: `#${at.id}` }] : [];
  });
  const path = lineage.map((at) => `:nth-child(${[...(at.parentElement?.children ?? [])].indexOf(at) + 1})`);
  return [...named, { selector: 'body' }, { selector: ['body', ...path.reverse()].join(' > ') }].filter(findElement);
}
