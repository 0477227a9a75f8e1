import type { GivenOffers } from '../core/scenario/screen-offers.js';
import type { Locator, StepInput } from '../core/scenario/steps.js';

export type Offer = GivenOffers['offers'][number];

/** Less than this is a margin that overflows, and no list. */
export const MIN_ROOM_PX = 100;
/** More elements of one shape than this are a list's rows, and the first few stand for all. */
const MAX_ALIKE = 12;
const ROWS_TRIED = 2;
const SCROLL = { pxPerSecond: 2000, seconds: 1.5 };

export const withoutNumbers = (text: string): string => text.replace(/\d[\d.,:]*/g, '#');

/** A text with a number in it may be gone by the next tick. */
export const isSteady = (text: string): boolean => text.length >= 3 && text.length <= 40 && !/\d/.test(text);

/** One of each name among things of one shape, or the first few where they are many. */
export function sampleAlike<T>(
  all: T[],
  shapeOf: (each: T) => string,
  nameOf: (each: T) => string,
): [kind: string, T][] {
  const groups = new Map<string, Map<string, T>>();
  for (const each of all) {
    const shape = withoutNumbers(shapeOf(each));
    const group = groups.get(shape) ?? new Map<string, T>();
    groups.set(shape, group);
    const name = group.size > MAX_ALIKE ? undefined : withoutNumbers(nameOf(each));
    if (name !== undefined && !group.has(name)) group.set(name, each);
  }
  return [...groups].flatMap(([shape, group]) =>
    group.size > MAX_ALIKE
      ? [...group.values()].slice(0, ROWS_TRIED).map((each, index): [string, T] => [`${shape} ${index}`, each])
      : [...group].map(([name, each]): [string, T] => [`${shape} ${name}`, each]),
  );
}

/** Short of the end, so that it still fits when the content shrinks a little. */
export function scrollStep(locator: Locator, axis: 'x' | 'y', roomPx: number): StepInput {
  const { seconds } = SCROLL;
  const pxPerSecond = Math.min(SCROLL.pxPerSecond, Math.floor((roomPx * 0.8) / seconds / 10) * 10);
  return { scroll: { ...locator, ...(axis === 'x' && { axis }), pxPerSecond, seconds } };
}

/** The start of a word that the screen shows, so that a search finds something. */
export function textToType(screenText: string): string {
  const words = screenText.match(/\p{L}{5,}/gu) ?? [];
  return words[Math.floor(words.length / 2)]?.slice(0, 4).toLowerCase() ?? 'test';
}
