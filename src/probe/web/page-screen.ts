import type { Screen } from '../../core/run/screen-samples.js';
import type { WorkCounter } from '../count/work-counter.js';
import { ScreenLog } from '../screen/screen-log.js';
import { Canvases, type Label } from './canvases.js';
import { CHANGES } from './dom-counter.js';
import { lastScreen, shownNodes } from './last-screen.js';
import type { Roots } from './replay/roots.js';
import { innerRoot, isElement, isText, type Scope } from './scope.js';

type Slot = Text | Element | Label;

const INPUT = ['scroll', 'mousedown', 'mousemove', 'wheel', 'click', 'keydown', 'change'];
const SHAPES = new Set(['path', 'polyline', 'polygon']);

const elementOf = (slot: Slot): Element | null =>
  isText(slot) ? slot.parentElement : isElement(slot) ? slot : slot.canvas;

/** Follows what a page shows: its texts, shapes and canvases. Until the report it forces no layout. */
export class PageScreen {
  readonly log = new ScreenLog<Slot>();
  private readonly canvases: Canvases;
  private readonly mutations = new MutationObserver(() => (this.mutated = true));
  private readonly sightings = new IntersectionObserver((entries) => this.noteSightings(entries));
  private readonly unsighted = new Map<Element, Slot[]>();
  private mutated = false;
  private afterInput = false;

  constructor(
    private readonly work: WorkCounter,
    private readonly roots: Roots,
  ) {
    this.canvases = new Canvases(work.builtIns);
    const noteInput = (): void => void (this.afterInput = true);
    addEventListener('popstate', noteInput, { capture: true });
    roots.onEach((root) => {
      this.mutations.observe(root, CHANGES);
      for (const type of INPUT) root.addEventListener(type, noteInput, { capture: true, passive: true });
    });
  }

  watch(scope: Scope): void {
    this.canvases.watch(scope);
    this.work.builtIns.watch(scope.Element.prototype, 'animate', () => this.drewUnseen());
  }

  /** Something was drawn that leaves no trace in the DOM. */
  drewUnseen(): void {
    this.mutated = true;
  }

  /** Call it before the frame is laid out, so that the browser says in that frame what is in view. Gives whether anything was drawn or moved. */
  look(frameMs: number): boolean {
    const drawn = [this.mutated, this.mutations.takeRecords().length > 0, this.canvases.takeDrawn()].includes(true);
    const byInput = this.afterInput;
    this.mutated = this.afterInput = false;
    if (!drawn) return byInput;
    for (const slot of this.work.uncounted(() => this.log.look(this.values(), frameMs, byInput))) {
      const element = elementOf(slot);
      if (!element) continue;
      this.unsighted.set(element, [...(this.unsighted.get(element) ?? []), slot]);
      this.sightings.observe(element);
    }
    return true;
  }

  frameEnded(): void {
    this.noteSightings(this.sightings.takeRecords());
    this.sightings.disconnect();
    this.unsighted.clear();
  }

  report(endMs: number): Screen {
    return this.log.report(endMs, lastScreen(this.nodes()));
  }

  private noteSightings(entries: IntersectionObserverEntry[]): void {
    for (const { target, isIntersecting } of entries)
      if (!isIntersecting) for (const slot of this.unsighted.get(target) ?? []) this.log.outOfView(slot);
  }

  private values(): [Slot, string][] {
    const values: [Slot, string][] = [];
    for (const node of this.nodes()) {
      const { localName } = node as Partial<Element>;
      if (localName === undefined) {
        if (isText(node)) values.push([node, node.data]);
      } else if (localName === 'canvas') values.push(...this.canvases.valuesOf(node as HTMLCanvasElement));
      else if (SHAPES.has(localName) && isElement(node))
        values.push([node, node.getAttribute('d') ?? node.getAttribute('points') ?? '']);
    }
    return values.filter(([, value]) => value.trim() !== '');
  }

  private nodes(): Node[] {
    return shownNodes((element) => this.roots.shadowOf(element) ?? innerRoot(element));
  }
}
