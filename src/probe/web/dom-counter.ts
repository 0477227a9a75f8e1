import type { DomWork } from '../../run/replay-samples.js';
import type { WorkCounter } from '../count/work-counter.js';

const LAYOUT_READS: [object, string[]][] = [
  [
    Element.prototype,
    [
      'getBoundingClientRect',
      'getClientRects',
      'clientWidth',
      'clientHeight',
      'scrollWidth',
      'scrollHeight',
      'scrollTop',
      'scrollLeft',
    ],
  ],
  [HTMLElement.prototype, ['offsetWidth', 'offsetHeight', 'offsetTop', 'offsetLeft', 'offsetParent', 'innerText']],
  [Range.prototype, ['getBoundingClientRect', 'getClientRects']],
  [window, ['scrollX', 'scrollY']],
];

const QUERIES: [object, string[]][] = [
  [window, ['getComputedStyle']],
  [Document.prototype, ['querySelector', 'querySelectorAll', 'elementFromPoint']],
  [Element.prototype, ['querySelector', 'querySelectorAll']],
  [CSSStyleSheet.prototype, ['insertRule']],
  [Storage.prototype, ['getItem', 'setItem']],
];

/** Counts DOM changes, scroll events, and the reads that force a layout because a change came before them. */
export class DomCounter {
  private mutations = 0;
  private scrollEvents = 0;
  private readonly changes: DomWork = { texts: 0, styles: 0, elementsAdded: 0, elementFrames: 0 };
  private changedInFrame = false;
  private dirty = false;
  /** How many changes the parser makes depends on the pieces in which the page arrives, so they are not counted. */
  private parsed = false;
  private readonly observer = new MutationObserver((records) => this.note(records));

  constructor(private readonly work: WorkCounter) {
    this.observer.observe(document, { subtree: true, childList: true, attributes: true, characterData: true });
    for (const [owner, names] of LAYOUT_READS) {
      for (const name of names) work.builtIns.watch(owner, name, () => this.layoutRead(name));
    }
    for (const [owner, names] of QUERIES) {
      for (const name of names)
        work.builtIns.watch(owner, name, () => work.builtIns.addSampled('dom-query', name, 1, 23));
    }
    const scrolled = (): void => {
      work.afterScroll = true;
      if (work.active) this.scrollEvents++;
    };
    addEventListener('scroll', scrolled, { capture: true, passive: true });
    document.addEventListener('readystatechange', () => {
      this.note(this.observer.takeRecords());
      this.parsed = true;
    });
  }

  /** The browser is about to lay the page out by itself, or just has. */
  laidOut(): void {
    this.note(this.observer.takeRecords());
    this.dirty = false;
    this.work.afterScroll = false;
  }

  frameEnded(): void {
    this.laidOut();
    if (this.changedInFrame) this.changes.elementFrames += document.getElementsByTagName('*').length;
    this.changedInFrame = false;
  }

  report(): { mutations: number; scrollEvents: number; work: DomWork } {
    return { mutations: this.mutations, scrollEvents: this.scrollEvents, work: this.changes };
  }

  private layoutRead(api: string): void {
    this.note(this.observer.takeRecords());
    if (this.dirty) this.work.builtIns.add('forced-layout', api);
    this.dirty = false;
  }

  private note(records: MutationRecord[]): void {
    this.dirty ||= records.length > 0;
    if (!this.work.active || !this.parsed) return;
    this.mutations += records.length;
    for (const { type, attributeName, addedNodes } of records) {
      this.changedInFrame = true;
      if (type === 'characterData') this.changes.texts++;
      if (attributeName === 'class' || attributeName === 'style') this.changes.styles++;
      for (const node of addedNodes) {
        if (node instanceof Element) this.changes.elementsAdded += 1 + node.getElementsByTagName('*').length;
        else this.changes.texts++;
      }
    }
  }
}
