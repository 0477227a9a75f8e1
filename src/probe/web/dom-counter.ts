import type { DomWork } from '../../core/run/replay-samples.js';
import type { WorkCounter } from '../count/work-counter.js';
import { prototypeOf } from './patch.js';
import type { Roots } from './replay/roots.js';
import { isElement, type Scope } from './scope.js';

const LAYOUT_READS = {
  Element:
    'getBoundingClientRect getClientRects clientWidth clientHeight scrollWidth scrollHeight scrollTop scrollLeft',
  HTMLElement: 'offsetWidth offsetHeight offsetTop offsetLeft offsetParent innerText',
  Range: 'getBoundingClientRect getClientRects',
  window: 'scrollX scrollY',
};

const QUERIES = {
  window: 'getComputedStyle',
  Document: 'querySelector querySelectorAll elementFromPoint',
  Element: 'querySelector querySelectorAll',
  DocumentFragment: 'querySelector querySelectorAll',
  CSSStyleSheet: 'insertRule',
  Storage: 'getItem setItem',
};

export const CHANGES = { subtree: true, childList: true, attributes: true, characterData: true };

/** Counts DOM changes, scroll events, and the reads that force a layout because a change came before them. */
export class DomCounter {
  private scrollEvents = 0;
  /** By the kinds of work that have a price, also from before the counting began. */
  readonly totals = { mutation: 0, text: 0, style: 0, element: 0, 'element-frame': 0 };
  private before = { ...this.totals };
  private changedInFrame = false;
  private dirty = false;
  /** How many changes the parser makes depends on the pieces in which the page arrives, so only the elements that it ends with are counted. */
  private parsed = false;
  private readonly observer = new MutationObserver((records) => this.note(records));

  constructor(
    private readonly work: WorkCounter,
    private readonly roots: Roots,
  ) {
    const scrolled = (): void => {
      work.afterScroll = true;
      if (work.active) this.scrollEvents++;
    };
    roots.onEach((root) => {
      root.addEventListener('scroll', scrolled, { capture: true, passive: true });
      if (root === document || root.ownerDocument || root.readyState !== 'loading')
        this.observer.observe(root, CHANGES);
      else root.addEventListener('readystatechange', () => this.observer.observe(root, CHANGES), { once: true });
    });
    document.addEventListener('readystatechange', () => {
      this.note(this.observer.takeRecords());
      if (!this.parsed) this.totals.element += work.uncounted(() => document.getElementsByTagName('*').length);
      this.parsed = true;
    });
  }

  watch(scope: Scope): void {
    const { builtIns } = this.work;
    const each = (apis: Record<string, string>, seen: (name: string) => void): void => {
      for (const [owner, names] of Object.entries(apis))
        for (const name of names.split(' ')) builtIns.watch(prototypeOf(owner, scope) ?? scope, name, () => seen(name));
    };
    each(LAYOUT_READS, (name) => this.layoutRead(name));
    each(QUERIES, (name) => builtIns.add('dom-query', name, 1, 23));
  }

  start(): void {
    this.before = { ...this.totals };
  }

  /** The browser is about to lay the page out by itself, or just has. */
  laidOut(): void {
    this.note(this.observer.takeRecords());
    this.dirty = false;
    this.work.afterScroll = false;
  }

  frameEnded(): void {
    this.laidOut();
    for (const root of this.changedInFrame ? this.roots.onScreen() : [])
      this.totals['element-frame'] += this.work.uncounted(() => root.querySelectorAll('*').length);
    this.changedInFrame = false;
  }

  report(): { mutations: number; scrollEvents: number; work: DomWork } {
    const since = (kind: keyof typeof this.totals): number => this.totals[kind] - this.before[kind];
    const work = {
      texts: since('text'),
      styles: since('style'),
      elementsAdded: since('element'),
      elementFrames: since('element-frame'),
    };
    return { mutations: since('mutation'), scrollEvents: this.scrollEvents, work };
  }

  private layoutRead(api: string): void {
    this.note(this.observer.takeRecords());
    if (this.dirty) this.work.builtIns.add('forced-layout', api);
    this.dirty = false;
  }

  private note(records: MutationRecord[]): void {
    this.dirty ||= records.length > 0;
    if (!this.parsed) return;
    this.totals.mutation += records.length;
    for (const { type, attributeName, addedNodes } of records) {
      this.changedInFrame = true;
      if (type === 'characterData') this.totals.text++;
      if (attributeName === 'class' || attributeName === 'style') this.totals.style++;
      for (const node of addedNodes) {
        if (isElement(node)) this.totals.element += 1 + node.getElementsByTagName('*').length;
        else this.totals.text++;
      }
    }
  }
}
