import type { Node as YogaNode } from 'yoga-layout/load';

export type Props = Readonly<Record<string, unknown>>;

export interface Point {
  x: number;
  y: number;
}

export interface Rect extends Point {
  width: number;
  height: number;
}

/** One version of a view. React clones these, and never changes one that it has committed. */
export interface ShadowNode {
  view: View;
  props: Props;
  children: ShadowNode[];
}

export function isShadowNode(value: unknown): value is ShadowNode {
  return typeof value === 'object' && value !== null && 'view' in value && value.view instanceof View;
}

/** On a device a node is opaque, and libraries that copy one to another thread must find no keys here either. */
export function shadowNode(view: View, props: Props, children: ShadowNode[] = []): ShadowNode {
  const fields = { view: { value: view }, props: { value: props }, children: { value: children } };
  return Object.defineProperties({}, fields) as ShadowNode;
}

/** What a native view does that a plain one does not. The hooks are called after layout. */
export interface ViewStandIn {
  /** Under the app's own. */
  style?: Props | undefined;
  /** Over each child's own. */
  childStyle?: Props;
  mount?(view: View): void;
  /** React changed it, or something inside it. */
  update?(view: View): void;
  /** Its frame changed, or it got its first. */
  layout?(view: View): void;
  unmount?(view: View): void;
  commands?: Record<string, (view: View, ...args: unknown[]) => void>;
  /** The children that can be seen. Default: all. */
  shown?(view: View): View[];
  /** Gives whether it took the tap. */
  tap?(view: View): boolean;
  /** What a drag that begins in this direction does when it ends. Undefined when the view does not take it. */
  swipe?(view: View, direction: Point): ((by: Point) => void) | undefined;
}

export type ViewObserver = Pick<ViewStandIn, 'mount' | 'layout' | 'unmount'>;

/** What all versions of a shadow node share, and the state that the platform would hold for it. */
export class View {
  /** The committed version. Undefined unless mounted. */
  node: ShadowNode | undefined;
  yoga: YogaNode | undefined;
  parent: View | undefined;
  children: View[] = [];
  props: Props = {};
  /** Within its parent. */
  frame: Rect | undefined;
  offset = { x: 0, y: 0 };
  /** Of a paragraph or a text field. */
  text = '';
  edits = 0;
  /** What the UI thread has set. It outlasts React's commits. */
  animated: Props | undefined;
  private own: Record<string, unknown> | undefined;

  constructor(
    readonly tag: number,
    readonly name: string,
    /** React's fiber, which events are addressed to. */
    readonly handle: unknown,
    readonly standIn?: ViewStandIn,
  ) {}

  /** For its stand-in to keep things in. */
  get state(): Record<string, unknown> {
    return (this.own ??= {});
  }

  /** As the component was given them: with its handlers, and the props that no view config lists. */
  get reactProps(): Props {
    const fiber = this.handle as { stateNode?: { canonical?: { currentProps?: Props } } } | undefined;
    return fiber?.stateNode?.canonical?.currentProps ?? this.props;
  }

  get isParagraph(): boolean {
    return this.name === 'RCTText' || this.name === 'RCTSelectableText';
  }

  get isField(): boolean {
    return /^(AndroidTextInput|RCT(Single|Multi)lineTextInputView)$/.test(this.name);
  }

  get isSecure(): boolean {
    return this.isField && Boolean(this.props.secureTextEntry);
  }

  /** Its text as a user sees it. */
  get shownText(): string {
    return this.isSecure ? '•'.repeat(this.text.length) : this.text;
  }

  get isSwitch(): boolean {
    return /^(Android|RCT)?Switch$/.test(this.name);
  }

  get isModal(): boolean {
    return this.name === 'RCTModalHostView';
  }

  get isScroller(): boolean {
    return /^(RCT|AndroidHorizontal)ScrollView$/.test(this.name);
  }
}

export function textOfNode({ view, props, children }: ShadowNode): string {
  return view.name === 'RCTRawText' ? String(props.text) : children.map(textOfNode).join('');
}

/** Of a native stack, from bottom to top. A preloaded screen is rendered last, and is not open. */
export function openScreensOf({ children }: View): View[] {
  return children.filter(({ props }) => props.activityState !== 0);
}

/** The view, then those around it. */
export function lineage(view: View): View[] {
  return view.parent ? [view, ...lineage(view.parent)] : [view];
}

/** The view, then those inside it. */
export function subtree(view: View): View[] {
  return [view, ...view.children.flatMap(subtree)];
}
