import type { Config, Node as YogaNode, Yoga } from 'yoga-layout/load';
import type { HostSettings } from '../owner.js';
import { hasOwnSize, ownSize } from './own-size.js';
import type { ViewEvents } from './view-events.js';
import {
  textOfNode,
  View,
  type Props,
  type Rect,
  type ShadowNode,
  type ViewObserver,
  type ViewStandIn,
} from './view.js';
import { styleApplier, type StyleApplier } from './yoga-style.js';

export const ROOT_TAG = 1;
export const PIXEL_RATIO = 3;
export const NO_INSETS = { top: 0, right: 0, bottom: 0, left: 0 };

/** The mounted views. It takes React's commits, lays them out, and counts what a platform would have had to do. */
export class ViewTree {
  readonly root: View = new View(ROOT_TAG, 'RootView', undefined, {
    shown: ({ children }) => [...children, ...this.dialogs],
  });
  /** The platform's own windows, from back to front. */
  dialogs: View[] = [];
  readonly byTag = new Map<number, View>();
  readonly counts = { viewsCreated: 0, viewsUpdated: 0 };
  /** It moves whenever a view comes, goes or changes. */
  changes = 0;
  commits = 0;
  readonly standIns = new Map<string, ViewStandIn>();
  readonly observers: ViewObserver[] = [];
  /** Of every kind of view that has been mounted. */
  readonly names = new Set<string>();
  /** The hooks to call once the layout is known. */
  private readonly afterLayout: (() => void)[] = [];
  private readonly config: Config;
  private readonly applyStyle: StyleApplier;

  constructor(
    private readonly yoga: Yoga,
    private readonly viewport: HostSettings['viewport'],
    private readonly events: ViewEvents,
  ) {
    this.config = yoga.Config.create();
    this.config.setPointScaleFactor(PIXEL_RATIO);
    // React Native keeps Yoga's old departures from CSS.
    this.config.setErrata(yoga.ERRATA_ALL);
    this.applyStyle = styleApplier(yoga);
  }

  commit(children: ShadowNode[]): void {
    this.commits++;
    this.mount({ view: this.root, props: this.root.props, children });
    this.layOut();
  }

  /** A change that bypasses React. It lasts until React next changes the view's props. */
  setProps(view: View, changes: Props): void {
    if (!view.yoga) return;
    this.restyle(view, view.yoga, { ...view.props, ...changes });
    this.counts.viewsUpdated++;
    this.layOut();
  }

  /** A change from the UI thread, which is none of the JavaScript thread's work. */
  animate(changes: [View, Props][]): void {
    for (const [view, props] of changes) {
      view.animated = { ...view.animated, ...props };
      if (!view.yoga) continue;
      this.restyle(view, view.yoga, { ...view.props, ...props });
      if (view.isField && typeof props.text === 'string') this.setText(view, props.text);
    }
    this.layOut();
  }

  setText(view: View, text: string): void {
    this.changes++;
    view.text = text;
    view.yoga?.markDirty();
  }

  private mount(node: ShadowNode, parent?: View): void {
    const { view } = node;
    const before = view.node;
    if (before === node) return;
    view.node = node;
    const yoga = view.yoga ?? this.create(view);
    const restyled = before?.props !== node.props;
    const [under, over] = [view.standIn?.style, parent?.standIn?.childStyle];
    const isPlain = !under && !over && !view.animated;
    if (restyled)
      this.restyle(view, yoga, isPlain ? node.props : { ...under, ...node.props, ...over, ...view.animated });
    const text = view.isParagraph ? textOfNode(node) : restyled && view.isField ? view.props.text : undefined;
    const rewritten = typeof text === 'string' && text !== view.text;
    if (rewritten) this.setText(view, text);
    if (before && (restyled || rewritten)) this.counts.viewsUpdated++;
    if (!hasOwnSize(view)) this.mountChildren(view, yoga, node.children);
    if (!before) this.tell(view, 'mount');
    else if (view.standIn?.update) this.afterLayout.push(() => view.standIn?.update?.(view));
  }

  private tell(view: View, hook: 'mount' | 'layout'): void {
    for (const each of [view.standIn, ...this.observers])
      if (each?.[hook]) this.afterLayout.push(() => each[hook]?.(view));
  }

  private mountChildren(parent: View, yoga: YogaNode, nodes: ShadowNode[]): void {
    for (const node of nodes) this.mount(node, parent);
    const before = parent.children;
    if (before.length === nodes.length && nodes.every(({ view }, index) => view === before[index])) return;
    parent.children = nodes.map(({ view }) => view);
    const kept = new Set(parent.children);
    for (const child of before) {
      if (child.yoga) yoga.removeChild(child.yoga);
      if (!kept.has(child)) this.unmount(child);
    }
    parent.children.forEach((child, index) => {
      child.parent = parent;
      if (child.yoga) yoga.insertChild(child.yoga, index);
    });
  }

  private create(view: View): YogaNode {
    const yoga = (view.yoga = this.yoga.Node.create(this.config));
    if (hasOwnSize(view)) yoga.setMeasureFunc((maxWidth) => ownSize(view, maxWidth));
    // A modal is a window of its own, which the platform sizes.
    if (view.isModal) this.applyStyle(yoga, {}, this.viewport);
    this.byTag.set(view.tag, view);
    this.names.add(view.name);
    if (view !== this.root) this.counts.viewsCreated++;
    return yoga;
  }

  private unmount(view: View): void {
    for (const child of view.children) this.unmount(child);
    for (const each of [view.standIn, ...this.observers]) each?.unmount?.(view);
    this.changes++;
    view.yoga?.free();
    this.byTag.delete(view.tag);
    Object.assign(view, { node: undefined, yoga: undefined, parent: undefined, frame: undefined, children: [] });
    Object.assign(view, { props: {}, text: '' });
  }

  private restyle(view: View, yoga: YogaNode, props: Props): void {
    this.applyStyle(yoga, view.props, props);
    if (hasOwnSize(view)) yoga.markDirty();
    this.changes++;
    view.props = props;
  }

  private layOut(): void {
    this.root.yoga?.calculateLayout(this.viewport.width, this.viewport.height);
    this.readLayout(this.root);
    for (const hook of this.afterLayout.splice(0)) hook();
  }

  private readLayout(view: View): void {
    if (!view.yoga?.hasNewLayout()) return;
    view.yoga.markLayoutSeen();
    const { left, top, width, height } = view.yoga.getComputedLayout();
    const frame: Rect = { x: left, y: top, width: width || 0, height: height || 0 };
    const before = view.frame;
    view.frame = frame;
    if (before?.x !== left || before.y !== top || before.width !== frame.width || before.height !== frame.height) {
      if (view.props.onLayout) this.events.send(view, 'topLayout', { layout: { ...frame } });
      this.tell(view, 'layout');
    }
    for (const child of view.children) this.readLayout(child);
  }
}
