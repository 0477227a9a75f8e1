import type { Scroll } from '../protocol.js';
import { findElement } from './elements.js';

/** Moves one element, or the window, to offsets from where it was found. */
export class Scroller {
  private readonly element: Element | null;
  private readonly from: number;

  constructor(private readonly scroll: Scroll) {
    const named = (scroll.testId ?? scroll.selector ?? scroll.text) === undefined ? undefined : findElement(scroll);
    this.element = (named && this.nearestScrollable(named)) ?? document.scrollingElement;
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

  /** List components put their test id on the scroller, on a wrapper around it, or on the content inside it. */
  private nearestScrollable(named: Element): Element | undefined {
    const inside = [named, ...named.querySelectorAll('*')].find((element) => this.scrolls(element));
    if (inside) return inside;
    let above = named.parentElement;
    while (above && !this.scrolls(above)) above = above.parentElement;
    return above ?? undefined;
  }

  private scrolls(element: Element): boolean {
    const sideways = this.scroll.axis === 'x';
    const spare = sideways ? element.scrollWidth - element.clientWidth : element.scrollHeight - element.clientHeight;
    return spare > 1 && /auto|scroll/.test(getComputedStyle(element)[sideways ? 'overflowX' : 'overflowY']);
  }
}
