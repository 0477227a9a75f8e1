import { afterEach, expect, it, vi } from 'vitest';
import type { Fiber } from '../../probe/react/fiber.js';
import { findElement, handleOf, shownFrom } from './elements.js';

afterEach(() => vi.unstubAllGlobals());

function fiber(own: object, ...children: Fiber[]): Fiber {
  children.forEach((child, index) => (child.sibling = children[index + 1] ?? null));
  return { tag: 5, memoizedState: null, child: children[0] ?? null, ...own } as Fiber;
}

const row = (text: string, y: number) =>
  fiber({ memoizedProps: { testID: 'row' }, stateNode: { node: { y } } }, fiber({ tag: 6, memoizedProps: text }));
const screen = (...children: Fiber[]) => shownFrom({ fiber: fiber({ tag: 3 }, ...children), above: undefined });

it('counts the rows of a recycled list by the tree on Android, and from the top on iOS', async () => {
  vi.stubGlobal('nativeFabricUIManager', { measureInWindow: ({ y }, done) => done(0, y) });
  const shown = screen(row('Third', 200), row('First', 0), row('Second', 100));
  const query = { testId: 'row', text: 'Third' };
  expect([await handleOf(shown, query, false), await handleOf(shown, query, true)]).toEqual([
    { testId: 'row', index: 0 },
    { testId: 'row', index: 2 },
  ]);
});

it('does not find what Activity or Suspense hides', () => {
  const shown = screen(fiber({ tag: 22, memoizedState: {} }, row('Hidden', 0)), fiber({ tag: 22 }, row('Shown', 0)));
  expect(['Hidden', 'Shown'].map((text) => findElement(shown, { testId: 'row', text }) !== undefined)).toEqual([
    false,
    true,
  ]);
});
