import { isHost, type Fiber } from '../../probe/react/fiber.js';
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
  if (activityState === 0 || (covered && fiber.type === 'RNSScreen')) return true;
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

/** The first match, and how Detox can name it: by test id or whole text, and its place among those that share that. */
export function findElement(
  shown: Found[],
  { testId, text }: ElementQuery,
): { found: Found; handle: ElementQuery & { index: number } } | undefined {
  const candidates = shown.filter((each) =>
    testId === undefined ? isTextView(each) : propsOf(each.fiber).testID === testId,
  );
  const index = candidates.findIndex((each) => text === undefined || textOf(each).includes(text));
  const found = candidates[index];
  return found && { found, handle: testId === undefined ? { text: textOf(found), index: 0 } : { testId, index } };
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
