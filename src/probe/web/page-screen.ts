import type { Screen } from '../../run/screen-samples.js';
import type { WorkCounter } from '../count/work-counter.js';
import { MOST_LAST_TEXTS, ScreenLog } from '../screen/screen-log.js';
import { Canvases, type Label } from './canvases.js';

type Slot = Text | Element | Label;

const NOT_SHOWN = /^(head|script|style|noscript|template)$/;
const GRAPHIC = /^(img|svg|canvas|video)$/;
const CHANGES = { subtree: true, childList: true, attributes: true, characterData: true };

const elementOf = (slot: Slot): Element | null =>
  slot instanceof Text ? slot.parentElement : slot instanceof Element ? slot : slot.canvas;

/** Follows what a page shows: its texts, shapes and canvases. Until the report it forces no layout. */
export class PageScreen {
  readonly log = new ScreenLog<Slot>();
  private readonly canvases: Canvases;
  private readonly shadowRoots = new WeakMap<Element, ShadowRoot>();
  private readonly mutations = new MutationObserver(() => (this.mutated = true));
  private readonly sightings = new IntersectionObserver((entries) => this.noteSightings(entries));
  private readonly unsighted = new Map<Element, Slot[]>();
  private mutated = false;
  private afterInput = false;

  constructor(private readonly work: WorkCounter) {
    this.canvases = new Canvases(work.builtIns);
    this.mutations.observe(document, CHANGES);
    work.builtIns.watch(Element.prototype, 'attachShadow', (_, root, host) => {
      this.shadowRoots.set(host as Element, root as ShadowRoot);
      this.mutations.observe(root as ShadowRoot, CHANGES);
    });
    work.builtIns.watch(Element.prototype, 'animate', () => (this.mutated = true));
    for (const type of ['scroll', 'mousedown', 'click', 'keydown', 'popstate'])
      addEventListener(type, () => (this.afterInput = true), { capture: true, passive: true });
  }

  /** Call it before the frame is laid out, so that the browser says in that frame what is in view. */
  look(frameMs: number): void {
    const drawn = [this.mutated, this.mutations.takeRecords().length > 0, this.canvases.takeDrawn()].includes(true);
    const byInput = this.afterInput;
    this.mutated = this.afterInput = false;
    if (!drawn) return;
    for (const slot of this.work.uncounted(() => this.log.look(this.values(), frameMs, byInput))) {
      const element = elementOf(slot);
      if (!element) continue;
      this.unsighted.set(element, [...(this.unsighted.get(element) ?? []), slot]);
      this.sightings.observe(element);
    }
  }

  frameEnded(): void {
    this.noteSightings(this.sightings.takeRecords());
    this.sightings.disconnect();
    this.unsighted.clear();
  }

  report(endMs: number): Screen {
    const last: Screen['last'] = { texts: [], graphics: 0 };
    for (const node of this.nodes()) {
      const text = node instanceof Text ? node.data.trim().slice(0, 80) : '';
      if (text && last.texts.length < MOST_LAST_TEXTS && isInView(node.parentElement)) last.texts.push(text);
      if (node instanceof Element && GRAPHIC.test(node.localName) && isInView(node)) last.graphics++;
    }
    return this.log.report(endMs, last);
  }

  private noteSightings(entries: IntersectionObserverEntry[]): void {
    for (const { target, isIntersecting } of entries)
      if (!isIntersecting) for (const slot of this.unsighted.get(target) ?? []) this.log.outOfView(slot);
  }

  private values(): [Slot, string][] {
    const values: [Slot, string][] = [];
    for (const node of this.nodes()) {
      if (node instanceof Text) values.push([node, node.data]);
      else if (node instanceof HTMLCanvasElement) values.push(...this.canvases.valuesOf(node));
      else if (node instanceof SVGGeometryElement)
        values.push([node, node.getAttribute('d') ?? node.getAttribute('points') ?? '']);
    }
    return values.filter(([, value]) => value.trim() !== '');
  }

  /** In the document's order, with shadow trees in their hosts. */
  private nodes(parent: Node = document, found: Node[] = []): Node[] {
    for (let node = parent.firstChild; node; node = node.nextSibling) {
      found.push(node);
      if (!(node instanceof Element) || NOT_SHOWN.test(node.localName)) continue;
      const shadow = this.shadowRoots.get(node);
      if (shadow) this.nodes(shadow, found);
      this.nodes(node, found);
    }
    return found;
  }
}

function isInView(element: Element | null): boolean {
  if (!element?.checkVisibility({ visibilityProperty: true, opacityProperty: true })) return false;
  const { left, right, top, bottom } = element.getBoundingClientRect();
  return bottom > 0 && right > 0 && top < innerHeight && left < innerWidth;
}
