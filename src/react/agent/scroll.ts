import { shownFrom, type Found } from './elements.js';

type Axis = 'x' | 'y';

interface NativeView {
  measureInWindow(callback: (x: number, y: number, width: number, height: number) => void): void;
  scrollLeft?: number;
  scrollTop?: number;
}

/** React Native's ScrollView, which every list is built on. */
interface ScrollView {
  props: { horizontal?: boolean | null };
  scrollTo(to: { x?: number; y?: number; animated: boolean }): void;
  getNativeScrollRef(): NativeView | null;
  getInnerViewRef(): NativeView | null;
}

/** The native side learns of a scroll, and JavaScript of the offset that it reached, a few frames later. */
const SETTLE_FRAMES = 4;

export const nextFrame = (): Promise<unknown> => new Promise((resolve) => requestAnimationFrame(resolve));

/** Lists put their test id on the scroller, on a wrapper around it, or on the content inside it. */
export function nearestScrollView(named: Found, axis: Axis): ScrollView | undefined {
  const above: Found[] = [];
  for (let found = named.above; found; found = found.above) above.push(found);
  // A ScrollView's own test id is on its native view, which lies below it and above any list nested in it.
  const own = /ScrollView/.test(String(named.fiber.type)) ? above : [];
  return [...own, ...shownFrom(named), ...above]
    .map(({ fiber }) => (fiber as { stateNode?: Partial<ScrollView> | null }).stateNode)
    .filter((node): node is ScrollView => Boolean(node?.props && node.scrollTo && node.getInnerViewRef))
    .find(({ props }) => Boolean(props.horizontal) === (axis === 'x'));
}

/** The offset follows the clock, not the frame count, so a slow app covers the same distance. Gives that distance. */
export async function scrollSteadily(
  view: ScrollView,
  axis: Axis,
  pxPerSecond: number,
  seconds: number,
): Promise<number> {
  const from = await offsetOf(view, axis);
  const startMs = performance.now();
  for (let elapsed = 0; elapsed < seconds;) {
    await nextFrame();
    elapsed = Math.min((performance.now() - startMs) / 1000, seconds);
    view.scrollTo({ [axis]: from + pxPerSecond * elapsed, animated: false });
  }
  for (let frame = 0; frame < SETTLE_FRAMES; frame++) await nextFrame();
  return (await offsetOf(view, axis)) - from;
}

async function offsetOf(view: ScrollView, axis: Axis): Promise<number> {
  const [outer, inner] = [view.getNativeScrollRef(), view.getInnerViewRef()];
  if (!outer || !inner) throw new Error('The list disappeared during a scroll. Add a wait step before the scroll.');
  const position = (native: NativeView): Promise<number> =>
    new Promise((resolve) => native.measureInWindow((x, y) => resolve(axis === 'x' ? x : y)));
  // Older versions of React Native have no DOM properties on their views.
  return (axis === 'x' ? outer.scrollLeft : outer.scrollTop) ?? (await position(outer)) - (await position(inner));
}
