import type { Input } from './input.js';
import { measuring } from './measuring.js';
import { PRIORITIES, type ViewEvents } from './view-events.js';
import type { ViewTree } from './view-tree.js';
import { shadowNode, View, type Props, type ShadowNode } from './view.js';

function clone({ view, props }: ShadowNode, children: ShadowNode[], changes?: Props): ShadowNode {
  return shadowNode(view, changes ? { ...props, ...changes } : props, [...children]);
}

/** `nativeFabricUIManager`, through which React's renderer builds and commits its tree. */
export function uiManager(tree: ViewTree, events: ViewEvents, input: Input): object {
  return {
    ...measuring,
    createNode: (tag: number, name: string, _root: number, props: Props | null, handle: unknown): ShadowNode =>
      shadowNode(new View(tag, name, handle, tree.standIns.get(name)), props ?? {}),
    cloneNode: (node: ShadowNode) => clone(node, node.children),
    cloneNodeWithNewProps: (node: ShadowNode, changes: Props) => clone(node, node.children, changes),
    cloneNodeWithNewChildren: (node: ShadowNode, children: ShadowNode[] = []) => clone(node, children),
    // Under a feature flag the children come before the props.
    cloneNodeWithNewChildrenAndProps: (node: ShadowNode, first: Props | ShadowNode[], changes?: Props) =>
      changes ? clone(node, first as ShadowNode[], changes) : clone(node, [], first as Props),
    appendChild: (parent: ShadowNode, child: ShadowNode) => void parent.children.push(child),
    createChildSet: (): ShadowNode[] => [],
    appendChildToSet: (set: ShadowNode[], child: ShadowNode) => void set.push(child),
    completeRoot: (_root: number, children: ShadowNode[]) => tree.commit(children),
    setNativeProps: ({ view }: ShadowNode, changes: Props) => tree.setProps(view, changes),
    dispatchCommand: ({ view }: ShadowNode, name: string, args: unknown[]) => input.command(view, name, args),
    findShadowNodeByTag_DEPRECATED: (tag: number) => tree.byTag.get(tag)?.node ?? null,
    registerEventHandler: (handler: ViewEvents['handler']) => void (events.handler = handler),
    configureNextLayoutAnimation: (_config: unknown, ended?: () => void) => ended && setTimeout(ended),
    setIsJSResponder: (_node: ShadowNode, isResponder: boolean, blocksNative: boolean) =>
      isResponder && input.finger?.granted(blocksNative),
    sendAccessibilityEvent: () => undefined,
    unstable_DefaultEventPriority: PRIORITIES.default,
    unstable_DiscreteEventPriority: PRIORITIES.discrete,
    unstable_ContinuousEventPriority: PRIORITIES.continuous,
    unstable_IdleEventPriority: PRIORITIES.idle,
    unstable_getCurrentEventPriority: () => events.priority,
  };
}
