/** The fields of React's fiber that are the same in production builds of 18 and 19. */
export interface Fiber {
  tag: number;
  flags: number;
  type: unknown;
  child: Fiber | null;
  sibling: Fiber | null;
  alternate: Fiber | null;
  deletions?: Fiber[] | null;
  index: number;
  memoizedProps: unknown;
  memoizedState: unknown;
  dependencies: { firstContext: ContextRead | null } | null;
}

export interface FiberRoot {
  current: Fiber;
}

interface ContextRead {
  context: { displayName?: string };
  memoizedValue: unknown;
  next: ContextRead | null;
}

export const CLASS_COMPONENT = 1;
const FUNCTION_COMPONENT = 0;
const HOST_COMPONENT = 5;
const HOST_TEXT = 6;
const FORWARD_REF = 11;
const SIMPLE_MEMO = 15;
/** What Suspense and Activity keep their content in. */
const OFFSCREEN = 22;
/** React 19's tags for `title`, `meta` and `link`, and for `html`, `head` and `body`. */
const HOST_HOISTABLE = 26;
const HOST_SINGLETON = 27;
const PERFORMED_WORK = 1;
const DID_CAPTURE = 128;

/** The function or class behind a fiber. A memo with its own comparison is a wrapper, and its child is the component. */
export function componentOf({ tag, type }: Fiber): object | undefined {
  if (tag === FUNCTION_COMPONENT || tag === CLASS_COMPONENT || tag === SIMPLE_MEMO) return type as object;
  return tag === FORWARD_REF ? (type as { render: object }).render : undefined;
}

export function isHost({ tag }: Fiber): boolean {
  return tag === HOST_COMPONENT || tag === HOST_TEXT || tag === HOST_HOISTABLE || tag === HOST_SINGLETON;
}

/** Whether it is a hidden Activity, or holds what a Suspense has replaced by its fallback. */
export function hidesContent({ tag, memoizedState }: Fiber): boolean {
  return tag === OFFSCREEN && memoizedState !== null;
}

/** Content is hidden and shown with no change to its own fibers. Its holder has state only while it is hidden. */
export function visibilityChanged(fiber: Fiber, before: Fiber): boolean {
  return fiber.tag === OFFSCREEN && (fiber.memoizedState === null) !== (before.memoizedState === null);
}

/** `before` is the fiber's previous version, or null when it has just mounted. */
export function didRender(fiber: Fiber, before: Fiber | null): boolean {
  return before === null || (fiber.flags & PERFORMED_WORK) !== 0;
}

/** Whether it is an error boundary that has just caught an error. Suspense sets the same flag, on fibers of its own. */
export function didCatch({ tag, flags }: Fiber): boolean {
  return tag === CLASS_COMPONENT && (flags & DID_CAPTURE) !== 0;
}

/** React reuses the children of a subtree that it skipped, with whatever flags they last had. */
export function firstFreshChild(fiber: Fiber, before: Fiber | null): Fiber | null {
  return before !== null && fiber.child === before.child ? null : fiber.child;
}
