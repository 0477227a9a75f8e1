import type { Reason } from '../../core/run/replay-samples.js';
import { changedProps, equalData } from './equal.js';
import { CLASS_COMPONENT, type Fiber } from './fiber.js';

type Why = Omit<Reason, 'renders'>;

interface Hook {
  memoizedState: unknown;
  queue: unknown;
  next: Hook | null;
}

export function whyRendered(fiber: Fiber, before: Fiber | null): Why[] {
  if (!before) return [{ kind: 'mount', name: '' }];
  const own = [...changedState(fiber, before), ...changedContexts(fiber, before)];
  const props = changedProps(before.memoizedProps, fiber.memoizedProps).map(([name, earlier, later]): Why => {
    if (typeof earlier === 'function' && typeof later === 'function') return { kind: 'function-prop', name };
    return { kind: equalData(earlier, later) ? 'equal-prop' : 'prop', name };
  });
  // A prop that is merely new is not the reason when something really changed with it.
  const real = [...own, ...props.filter(({ kind }) => kind === 'prop')];
  if (real.length > 0) return real;
  if (props.length > 0) return props;
  // A parent that renders makes a new props object. With the same one, the update was the component's own.
  if (fiber.memoizedProps !== before.memoizedProps) return [{ kind: 'parent', name: '' }];
  return [{ kind: 'state', name: 'a deferred value or a forced update' }];
}

function changedState(fiber: Fiber, before: Fiber): Why[] {
  if (fiber.tag === CLASS_COMPONENT) {
    return changedProps(before.memoizedState, fiber.memoizedState).map(([name]) => ({
      kind: 'state',
      name: `state.${name}`,
    }));
  }
  const changed: Why[] = [];
  let [hook, earlier] = [fiber.memoizedState as Hook | null, before.memoizedState as Hook | null];
  // Only hooks that hold state have a queue. useDeferredValue has none, and looks like any other hook.
  for (let position = 0; hook && earlier; [hook, earlier] = [hook.next, earlier.next]) {
    if (!hook.queue) continue;
    position++;
    if (!Object.is(hook.memoizedState, earlier.memoizedState))
      changed.push({ kind: 'state', name: `state hook ${position}` });
  }
  return changed;
}

function changedContexts(fiber: Fiber, before: Fiber): Why[] {
  const changed: Why[] = [];
  let [read, earlier] = [fiber.dependencies?.firstContext, before.dependencies?.firstContext];
  for (let position = 1; read && earlier; position++, [read, earlier] = [read.next, earlier.next]) {
    if (read.context !== earlier.context || Object.is(read.memoizedValue, earlier.memoizedValue)) continue;
    const kind = equalData(read.memoizedValue, earlier.memoizedValue) ? 'equal-context' : 'context';
    changed.push({ kind, name: read.context.displayName ?? `#${position}` });
  }
  return changed;
}
