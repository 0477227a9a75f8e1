import { hidesContent, isHost, type Fiber } from '../../probe/react/fiber.js';
import type { ElementQuery } from './protocol.js';

/** A fiber on screen, with those above it, nearest first. A fiber's own `return` may lead to a stale version. */
export interface Found {
  fiber: Fiber;
  above: Found | undefined;
}

interface HostProps {
  testID?: string;
  /** What a text field holds. */
  text?: unknown;
  style?: unknown;
  /** 0 on a screen that react-native-screens has detached. */
  activityState?: number;
  /** Set on the screens below the top of a native stack. */
  'aria-hidden'?: boolean;
}

const propsOf = (fiber: Fiber): HostProps => (isHost(fiber) && (fiber.memoizedProps as HostProps | null)) || {};

function isHidden(fiber: Fiber): boolean {
  const { style, activityState, 'aria-hidden': covered } = propsOf(fiber);
  if (hidesContent(fiber) || activityState === 0 || (covered && fiber.type === 'RNSScreen')) return true;
  const layers = [style].flat(8) as ({ display?: string } | undefined)[];
  return layers.reduce((display, layer) => layer?.display ?? display, '') === 'none';
}

/** A fiber and all below it that is shown, in order. */
export function shownFrom(found: Found, all: Found[] = []): Found[] {
  if (isHidden(found.fiber)) return all;
  all.push(found);
  for (let fiber = found.fiber.child; fiber; fiber = fiber.sibling) shownFrom({ fiber, above: found }, all);
  return all;
}

function textOf(found: Found): string {
  return shownFrom(found)
    .map(({ fiber }) => (typeof fiber.memoizedProps === 'string' ? fiber.memoizedProps : propsOf(fiber).text))
    .filter((text) => typeof text === 'string')
    .join('');
}

/** Text inside other text is a span of it, and has no view of its own. */
const isTextView = ({ fiber }: Found): boolean => fiber.type === 'RCTText' || typeof propsOf(fiber).text === 'string';

function candidatesFor(shown: Found[], { testId }: ElementQuery): Found[] {
  return shown.filter((each) => (testId === undefined ? isTextView(each) : propsOf(each.fiber).testID === testId));
}

/** The first match. */
export function findElement(shown: Found[], query: ElementQuery): Found | undefined {
  return candidatesFor(shown, query).find((each) => query.text === undefined || textOf(each).includes(query.text));
}

/**
 * How Detox can name the first match: by test id or whole text, and its place among those that share that. On Android
 * that is the order of the tree. On iOS it is `byPosition`, from the top and then the left, which a recycled list is not in.
 */
export async function handleOf(
  shown: Found[],
  query: ElementQuery,
  byPosition: boolean,
): Promise<(ElementQuery & { index: number }) | undefined> {
  const found = findElement(shown, query);
  if (!found) return undefined;
  const name = query.testId === undefined ? { text: textOf(found) } : { testId: query.testId };
  const alike = candidatesFor(shown, query).filter((each) => name.text === undefined || textOf(each) === name.text);
  if (!byPosition || alike.length === 1) return { ...name, index: alike.indexOf(found) };
  const placed = await Promise.all(alike.map(async (each) => ({ each, ...(await cornerOf(each.fiber)) })));
  placed.sort((a, b) => a.y - b.y || a.x - b.x);
  return { ...name, index: placed.findIndex(({ each }) => each === found) };
}

type Measured = (x: number, y: number) => void;

function cornerOf(fiber: Fiber): Promise<{ x: number; y: number }> {
  const view = (fiber as { stateNode?: { node?: unknown; measureInWindow?(done: Measured): void } }).stateNode;
  const { nativeFabricUIManager: fabric } = globalThis as {
    nativeFabricUIManager?: { measureInWindow(node: unknown, done: Measured): void };
  };
  return new Promise((resolve) => {
    const done: Measured = (x, y) => resolve({ x, y });
    if (view?.measureInWindow) view.measureInWindow(done);
    else fabric?.measureInWindow(view?.node, done);
  });
}

export function describeScreen(shown: Found[]): { testIds: string[]; text: string } {
  const texts = shown.filter(isTextView).slice(0, 60);
  return {
    testIds: [...new Set(shown.flatMap(({ fiber }) => propsOf(fiber).testID ?? []))].slice(0, 2000),
    text: texts
      .map((found) => textOf(found))
      .join(' ')
      .slice(0, 120),
  };
}
