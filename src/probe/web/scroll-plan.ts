import type { Scroll } from '../protocol.js';
import { hitAt, spotsOn } from './aim.js';
import { boxOf, lineageOf } from './scope.js';
import { namedElement, scrolledElement, scrollerIn } from './scroller.js';

/** The debugger's own function, since a page cannot ask for this. */
type Listeners = (target: EventTarget) => Partial<Record<string, { passive: boolean }[]>>;

export interface ScrollPlan {
  /** The element moves its own content when the wheel turns. */
  byWheel: boolean;
  /** It stands at its beginning, from which its offsets are negative. */
  reversed: boolean;
  /** What moves in place of the element, when that is not merely its content. */
  instead: string | null;
}

/** What fills this much of a scroller's length is its content. */
const CONTENT_SHARE = 0.8;

export function planScroll(scroll: Scroll, listeners: Listeners): ScrollPlan {
  const { axis, ...locator } = scroll;
  const [named, moved] = [namedElement(locator), scrolledElement(scroll)];
  const plan = { byWheel: false, reversed: moved !== null && isReversed(moved, axis), instead: null };
  if (!named || !moved || named === moved || scrollerIn(named, axis)) return plan;
  const [length, whole] =
    axis === 'x' ? [boxOf(named).width, moved.scrollWidth] : [boxOf(named).height, moved.scrollHeight];
  const scrollsAtAll = whole > (axis === 'x' ? moved.clientWidth : moved.clientHeight) + 1;
  if (takesWheel(named, moved, listeners, false)) return { ...plan, byWheel: true };
  if (scrollsAtAll && length >= CONTENT_SHARE * whole) return plan;
  const isWindow = moved === document.scrollingElement;
  return {
    ...plan,
    byWheel: takesWheel(named, moved, listeners, true),
    instead: isWindow ? 'the window' : `the ${moved.localName}${moved.id && `#${moved.id}`} around it`,
  };
}

function isReversed(scroller: Element, axis: Scroll['axis']): boolean {
  const { display, flexDirection, direction } = getComputedStyle(scroller);
  const flipped = display.includes('flex') && flexDirection === (axis === 'x' ? 'row-reverse' : 'column-reverse');
  if (axis === 'y') return flipped && scroller.scrollTop > -1;
  return flipped !== (direction === 'rtl') && scroller.scrollLeft > -1;
}

/** Whether the wheel over it is heard inside the scroller, or with `orAbove` by one who may cancel it anywhere. */
function takesWheel(named: Element, scroller: Element, listeners: Listeners, orAbove: boolean): boolean {
  const under = spotsOn(named).map((spot) => hitAt(spot))[0];
  const lineage = lineageOf(under && lineageOf(under).includes(named) ? under : named);
  const inside = lineage.slice(0, lineage.indexOf(scroller));
  const own = (target: EventTarget): { passive: boolean }[] => [
    ...(listeners(target).wheel ?? []),
    ...(listeners(target).mousewheel ?? []),
  ];
  // React listens for everything at its root, and keeps the handlers in the props.
  const reactKey = (element: Element, kind: string): string | undefined =>
    Object.keys(element).find((key) => key.startsWith(kind));
  const hears = (element: Element): boolean => {
    const props = Reflect.get(element, reactKey(element, '__reactProps$') ?? '') as { onWheel?: unknown } | undefined;
    return Boolean(props?.onWheel) || (own(element).length > 0 && !reactKey(element, '_reactListening'));
  };
  const cancels = (target: EventTarget): boolean => own(target).some(({ passive }) => !passive);
  return inside.some(hears) || (orAbove && [...lineage, document, window].some(cancels));
}
