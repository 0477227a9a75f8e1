import { hidesContent, isHost, type Fiber } from '../../probe/react/fiber.js';
import { isWholeMatch } from '../../probe/whole-match.js';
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
  accessibilityLabel?: string;
  placeholder?: string;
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

const wordsOf = (found: Found): unknown[] => {
  const { accessibilityLabel, placeholder } = propsOf(found.fiber);
  return [isTextView(found) && textOf(found), accessibilityLabel, placeholder];
};

export function findElement(shown: Found[], query: ElementQuery): Found | undefined {
  const { testId, testIdMatches, text, matches, nth = 0 } = query;
  const hasId = (testId ?? testIdMatches) !== undefined;
  const says = (found: Found): boolean => wordsOf(found).some((words) => isWholeMatch(matches ?? '', words));
  const fits = (each: Found): boolean =>
    (testId === undefined || propsOf(each.fiber).testID === testId) &&
    (testIdMatches === undefined || isWholeMatch(testIdMatches, propsOf(each.fiber).testID)) &&
    (matches === undefined ? hasId || isTextView(each) : (hasId ? shownFrom(each) : [each]).some(says)) &&
    (text === undefined || textOf(each).includes(text));
  let left = nth;
  return shown.find((each) => fits(each) && left-- === 0);
}

/** What Detox can know a view by. */
interface Name {
  testId?: string | undefined;
  text?: string | undefined;
  label?: string | undefined;
}

function namesOf(found: Found): Name {
  const { testID: testId, accessibilityLabel: label } = propsOf(found.fiber);
  return { testId, label, text: isTextView(found) ? textOf(found) : undefined };
}

/**
 * How Detox can name the first match: by test id, whole text or label, and its place among those that share that. On Android
 * that is the order of the tree. On iOS it is `byPosition`, from the top and then the left, which a recycled list is not in.
 */
export async function handleOf(
  shown: Found[],
  query: ElementQuery,
  byPosition: boolean,
): Promise<(Name & { index: number }) | undefined> {
  const found = findElement(shown, query);
  if (!found) return undefined;
  const names = namesOf(found);
  const isById = (query.testId ?? query.testIdMatches) !== undefined || (!names.text && names.testId !== undefined);
  const key = isById ? 'testId' : names.text === undefined ? 'label' : 'text';
  const [name, alike] = [{ [key]: names[key] }, shown.filter((each) => namesOf(each)[key] === names[key])];
  if (!byPosition || alike.length === 1) return { ...name, index: alike.indexOf(found) };
  const placed = await Promise.all(alike.map(async (each) => ({ each, ...(await boxOf(each.fiber)) })));
  placed.sort((a, b) => a.y - b.y || a.x - b.x);
  return { ...name, index: placed.findIndex(({ each }) => each === found) };
}

/** Whether its middle is within each scroller around it. */
export async function isInView(found: Found): Promise<boolean> {
  const { x, y, width, height } = await boxOf(found.fiber);
  for (let at = found.above; at; at = at.above) {
    if (!/ScrollView$/.test(String(at.fiber.type)) || !isHost(at.fiber)) continue;
    const around = await boxOf(at.fiber);
    const [across, down] = [x + width / 2 - around.x, y + height / 2 - around.y];
    if (across < 0 || down < 0 || across > around.width || down > around.height) return false;
  }
  return true;
}

type Measured = (x: number, y: number, width: number, height: number) => void;

function boxOf(fiber: Fiber): Promise<{ x: number; y: number; width: number; height: number }> {
  const view = (fiber as { stateNode?: { node?: unknown; measureInWindow?(done: Measured): void } }).stateNode;
  const { nativeFabricUIManager: fabric } = globalThis as {
    nativeFabricUIManager?: { measureInWindow(node: unknown, done: Measured): void };
  };
  return new Promise((resolve) => {
    const done: Measured = (x, y, width, height) => resolve({ x, y, width, height });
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
