import { contentSize, NO_RECT } from './geometry.js';
import { measuring } from './measuring.js';
import type { ViewTree } from './view-tree.js';
import { shadowNode, textOfNode, type Props, type ShadowNode, type View } from './view.js';

/** The document is named by its root's tag. */
type Reference = ShadowNode | number;

/** The module behind the DOM methods of a view's ref. */
export function nativeDom(tree: ViewTree): object {
  let rootHandle: unknown;
  const viewOf = (node: Reference): View => (typeof node === 'number' ? tree.root : node.view);
  const handleOf = (view: View | undefined): unknown => (view === tree.root ? rootHandle : view?.handle);
  const border = ({ props }: View, side: string): number =>
    Number(props[`border${side}Width`] ?? props.borderWidth ?? 0);
  return {
    ...measuring,
    linkRootNode(_tag: number, handle: unknown): ShadowNode {
      rootHandle = handle;
      return shadowNode(tree.root, {});
    },
    isConnected: (node: Reference) => viewOf(node).node !== undefined,
    getParentNode: (node: Reference) => handleOf(viewOf(node).parent),
    getChildNodes: (node: Reference) => viewOf(node).node?.children.map(({ view }) => view.handle) ?? [],
    getElementById: (_document: Reference, id: string) =>
      handleOf([...tree.byTag.values()].find(({ props }) => props.nativeID === id)),
    getTagName: ({ view }: ShadowNode) => `RN:${view.name.replace(/^RCT/, '')}`,
    getTextContent: ({ view }: ShadowNode) => (view.node ? textOfNode(view.node) : ''),
    getBorderWidth: ({ view }: ShadowNode) => ['Top', 'Right', 'Bottom', 'Left'].map((side) => border(view, side)),
    getInnerSize({ view }: ShadowNode): number[] {
      const { width, height } = view.frame ?? NO_RECT;
      return [
        width - border(view, 'Left') - border(view, 'Right'),
        height - border(view, 'Top') - border(view, 'Bottom'),
      ];
    },
    getOffset: ({ view }: ShadowNode) => [handleOf(view.parent), view.frame?.y ?? 0, view.frame?.x ?? 0],
    getScrollPosition: ({ view }: ShadowNode) => [view.offset.x, view.offset.y],
    getScrollSize: ({ view }: ShadowNode) => Object.values(contentSize(view)),
    setNativeProps: ({ view }: ShadowNode, changes: Props) => tree.setProps(view, changes),
    hasPointerCapture: () => false,
    setPointerCapture: () => undefined,
    releasePointerCapture: () => undefined,
  };
}
