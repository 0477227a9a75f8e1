import type { Scroll } from '../protocol.js';
import { findElement } from './elements.js';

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
  const named = (locator.testId ?? locator.selector ?? locator.text) === undefined ? undefined : findElement(locator);
  if (!named) return document.scrollingElement;
  const inside = [named, ...named.querySelectorAll('*')].find((element) => scrolls(element, axis));
  if (inside) return inside;
  let above = named.parentElement;
  while (above && !scrolls(above, axis)) above = above.parentElement;
  return above ?? document.scrollingElement;
}

export function scrolls(element: Element, axis: Scroll['axis']): boolean {
  if (spareRoom(element, axis) <= 1) return false;
  return /auto|scroll/.test(getComputedStyle(element)[axis === 'x' ? 'overflowX' : 'overflowY']);
}

export function spareRoom(element: Element, axis: Scroll['axis']): number {
  return axis === 'x' ? element.scrollWidth - element.clientWidth : element.scrollHeight - element.clientHeight;
}
