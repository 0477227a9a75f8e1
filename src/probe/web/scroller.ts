import type { Locator } from '../../core/scenario/steps.js';
import type { Scroll } from '../protocol.js';
import { findElement } from './elements.js';
import { elementsIn, lineageOf } from './scope.js';

/** Moves one element, or the window, to offsets from where it was found. */
export class Scroller {
  private readonly element: Element | null;
  private readonly from: number;

  constructor(private readonly scroll: Scroll) {
    this.element = scrolledElement(scroll);
    this.from = this.offset();
  }

  moveBy(pixels: number): void {
    const to = { [this.scroll.axis === 'x' ? 'left' : 'top']: Math.round(this.from + pixels), behavior: 'instant' };
    // React Native for Web puts a scrollTo of its own on the element.
    if (this.element) Reflect.apply(Element.prototype.scrollTo, this.element, [to]);
  }

  movedPx(): number {
    return this.offset() - this.from;
  }

  private offset(): number {
    return (this.scroll.axis === 'x' ? this.element?.scrollLeft : this.element?.scrollTop) ?? 0;
  }
}

/** List components put their test id on the scroller, on a wrapper around it, or on the content inside it. */
export function scrolledElement({ axis, ...locator }: Scroll): Element | null {
  const named = namedElement(locator);
  if (!named) return document.scrollingElement;
  const above = (): Element | undefined => lineageOf(named).find((element) => isScroller(element, axis));
  return scrollerIn(named, axis) ?? above() ?? document.scrollingElement;
}

export function namedElement(locator: Locator): Element | undefined {
  return Object.values(locator).some((each) => typeof each === 'string') ? findElement(locator) : undefined;
}

export function scrollerIn(named: Element, axis: Scroll['axis']): Element | undefined {
  if (scrolls(named, axis)) return named;
  // The first, unless that is only a side panel.
  const scrollers = elementsIn(named).filter((element) => isScroller(element, axis));
  const area = ({ clientWidth, clientHeight }: Element): number => clientWidth * clientHeight;
  return scrollers.find((one) => scrollers.every((other) => area(other) <= 2 * area(one)));
}

/** A document scrolls without saying so in its style. */
function isScroller(element: Element, axis: Scroll['axis']): boolean {
  return scrolls(element, axis) || (element === element.ownerDocument.scrollingElement && spareRoom(element, axis) > 1);
}

export function scrolls(element: Element, axis: Scroll['axis']): boolean {
  if (spareRoom(element, axis) <= 1) return false;
  return /auto|scroll/.test(getComputedStyle(element)[axis === 'x' ? 'overflowX' : 'overflowY']);
}

export function spareRoom(element: Element, axis: Scroll['axis']): number {
  return axis === 'x' ? element.scrollWidth - element.clientWidth : element.scrollHeight - element.clientHeight;
}
