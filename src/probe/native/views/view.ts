import type { Node as YogaNode } from 'yoga-layout/load';

export type Props = Readonly<Record<string, unknown>>;

export interface Rect {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** One version of a view. React clones these, and never changes one that it has committed. */
export interface ShadowNode {
  view: View;
  props: Props;
  children: ShadowNode[];
}

/** On a device a node is opaque, and libraries that copy one to another thread must find no keys here either. */
export function shadowNode(view: View, props: Props, children: ShadowNode[] = []): ShadowNode {
  const fields = { view: { value: view }, props: { value: props }, children: { value: children } };
  return Object.defineProperties({}, fields) as ShadowNode;
}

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

  constructor(
    readonly tag: number,
    readonly name: string,
    /** React's fiber, which events are addressed to. */
    readonly handle: unknown,
  ) {}

  get isParagraph(): boolean {
    return this.name === 'RCTText' || this.name === 'RCTSelectableText';
  }

  get isField(): boolean {
    return /^(AndroidTextInput|RCT(Single|Multi)lineTextInputView)$/.test(this.name);
  }

  get isSwitch(): boolean {
    return /^(Android|RCT)?Switch$/.test(this.name);
  }

  get isScroller(): boolean {
    return /^(RCT|AndroidHorizontal)ScrollView$/.test(this.name);
  }
}

export function textOfNode({ view, props, children }: ShadowNode): string {
  return view.name === 'RCTRawText' ? String(props.text) : children.map(textOfNode).join('');
}

/** The view, then those around it. */
export function lineage(view: View): View[] {
  return view.parent ? [view, ...lineage(view.parent)] : [view];
}

/** The view, then those inside it. */
export function subtree(view: View): View[] {
  return [view, ...view.children.flatMap(subtree)];
}
