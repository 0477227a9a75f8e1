import type { Locator, Point } from '../../core/scenario/steps.js';
import { spotIn, type Box, type Spot } from '../spots.js';
import { findElement } from './elements.js';
import { boxOf, innerRoot, insetOf, lineageOf } from './scope.js';

export type Aim = ({ spot: Spot; box: Box; disabled: boolean } | { coveredBy: string }) & { scrolled: boolean };

const CONTROL = 'a[href], button, input, select, textarea, [role="button"]';
const DISABLED = ':disabled:not(fieldset), [aria-disabled="true"]';
const WIDGET_DEPTH = 3;
const SHARES = [0.5, 0.25, 0.75];

/** Where the pointer reaches an element, after scrolling to it if need be; or else what is in the way. */
export function aim(locator: Locator, at?: Point | null): Aim | null {
  const element = findElement(locator);
  if (!element) return null;
  const spots = (): Spot[] => (at ? [spotIn(boxOf(element), at)] : [element, ...labelsOf(element)].flatMap(spotsOn));
  const reached = (): Spot | undefined => spots().find((spot) => reaches(spot, element));
  let spot = reached();
  const scrolled = !spot;
  if (scrolled) element.scrollIntoView({ block: 'center', inline: 'center', behavior: 'instant' });
  spot ??= reached();
  const disabled = isDisabled(element);
  if (spot) return { spot, box: boxOf(element), disabled, scrolled };
  const [hit] = spots().map((each) => hitAt(each));
  return { coveredBy: hit ? describe(hit, element) : '', scrolled };
}

export function hitAt({ x, y }: Spot, root: Document | ShadowRoot = document): Element | undefined {
  const hit = root.elementFromPoint(x, y) ?? undefined;
  const inner = hit && innerRoot(hit);
  if (!hit || !inner || inner === root) return hit;
  const inset = hit.shadowRoot ? { x: 0, y: 0, scale: 1 } : insetOf(hit);
  return hitAt({ x: (x - inset.x) / inset.scale, y: (y - inset.y) / inset.scale }, inner) ?? hit;
}

/** The middle of its part in the viewport first. */
export function spotsOn(element: Element): Spot[] {
  const { left, top, width, height } = boxOf(element);
  const [fromX, fromY] = [Math.max(left, 0), Math.max(top, 0)];
  const [toX, toY] = [Math.min(left + width, innerWidth), Math.min(top + height, innerHeight)];
  return SHARES.flatMap((down) =>
    SHARES.map((across) => ({ x: fromX + (toX - fromX) * across, y: fromY + (toY - fromY) * down })),
  );
}

const labelsOf = (element: Element): Element[] => [...((element as Partial<HTMLInputElement>).labels ?? [])];

/** The element, and the few around it that may be parts of the same widget. */
function widgetOf(element: Element): Element[] {
  return lineageOf(element)
    .slice(0, WIDGET_DEPTH + 1)
    .filter(({ localName }) => !/^(body|html)$/.test(localName));
}

function reaches(spot: Spot, element: Element): boolean {
  const hit = hitAt(spot);
  if (!hit) return false;
  const [hitIn, widget] = [lineageOf(hit), widgetOf(element)];
  if ([element, ...labelsOf(element)].some((each) => hitIn.includes(each))) return true;
  // A caption that lets the pointer through to its button.
  if (widget.includes(hit))
    return getComputedStyle(element).pointerEvents === 'none' && getComputedStyle(hit).pointerEvents !== 'none';
  const isNear = hitIn.slice(1, WIDGET_DEPTH + 1).some((above) => widget.includes(above));
  return isNear && !widget.some((each) => each.matches(CONTROL)) && isOverlay(hit, spot);
}

/** Laid over its own widget on purpose, and unseen, as a stretched link, a hidden input or a chart's top canvas is. */
function isOverlay(hit: Element, { x, y }: Spot): boolean {
  const [{ left, top, width, height }, { opacity, position }] = [boxOf(hit), getComputedStyle(hit)];
  const isStretched = x < left || y < top || x > left + width || y > top + height;
  const isUnseen = isStretched || opacity === '0' || hit.matches('canvas, a:empty, button:empty');
  return hit.matches(`${CONTROL}, label, canvas`) && position !== 'fixed' && isUnseen;
}

/** Names the outermost part of the cover that has a name, since that is the one that a reader knows. */
function describe(hit: Element, element: Element): string {
  const shared = lineageOf(element);
  const cover = lineageOf(hit).filter((each) => !shared.includes(each));
  const named = cover.findLast((each) => each.id || each.hasAttribute('data-testid')) ?? cover.at(-1) ?? hit;
  const testId = named.getAttribute('data-testid');
  const mark = named.id
    ? `#${named.id}`
    : testId
      ? `[data-testid="${testId}"]`
      : [...named.classList]
          .slice(0, 2)
          .map((name) => `.${name}`)
          .join('');
  const text = cover.length > 0 ? named.textContent.replace(/\s+/g, ' ').trim().slice(0, 40) : '';
  return `${named.localName}${mark}${text && ` ("${text}")`}`;
}

export function isDisabled(element: Element): boolean {
  return widgetOf(element).some((each) => each.matches(DISABLED));
}
