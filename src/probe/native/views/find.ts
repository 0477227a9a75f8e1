import type { Locator } from '../../../core/scenario/steps.js';
import { isWholeMatch } from '../../whole-match.js';
import { NO_RECT, overlap, windowRect } from './geometry.js';
import { coverOf, layersOf } from './layers.js';
import { lineage, type View } from './view.js';

/** As a closed sheet or drawer is. What is in a scroller can be brought back. */
function isMovedAway(view: View): boolean {
  const around = lineage(view);
  const [rect, screen] = [windowRect(view), around.at(-1)?.frame ?? NO_RECT];
  return rect.width > 0 && rect.height > 0 && !overlap(rect, screen) && !around.some(({ isScroller }) => isScroller);
}

/** The views that a user could get to, outermost first. */
export function shownViews(view: View): View[] {
  if (view.props.display === 'none' || (view.name === 'RNSScreen' && view.props.activityState === 0)) return [];
  if (view.props.transform && isMovedAway(view)) return [];
  const children = view.standIn?.shown?.(view) ?? view.children;
  return [view, ...children.flatMap(shownViews)];
}

/** The title in a native header is a prop, with no view of its own. */
function ownText({ name, props, shownText }: View): string {
  return name === 'RNSScreenStackHeaderConfig' && !props.hidden ? String(props.title ?? '') : shownText;
}

export function textOf(view: View): string {
  return tidy(shownViews(view).map(ownText).join(' '));
}

/** Android writes the title of a Button in capitals, and one scenario serves both platforms. */
const isWhole = (shown: string, text: string): boolean => shown === text || shown === text.toUpperCase();
const reads = (shown: string, text: string): boolean => shown.includes(text) || isWhole(shown, text);
const tidy = (text: string): string => text.replace(/\s+/g, ' ').trim();

/** The view that a locator names. One that can be seen is preferred, since lists keep others outside the window. */
export function findView(root: View, { or = [], ...first }: Locator): View | undefined {
  return or.reduce((found, other) => found ?? findSingle(root, other), findSingle(root, first));
}

/** A view whose own text or label it is, and not one around that. */
function saysWhole(view: View, pattern: string): boolean {
  const { accessibilityLabel, placeholder } = view.props;
  return [ownText(view), accessibilityLabel, placeholder].some((words) => isWholeMatch(pattern, words));
}

const isInWindow = (view: View, root: View): boolean => overlap(windowRect(view), root.frame ?? NO_RECT);

function findSingle(root: View, { testId, testIdMatches, text, matches, nth }: Locator): View | undefined {
  const hasId = (testId ?? testIdMatches) !== undefined;
  const fits = (view: View): boolean =>
    (testId === undefined || view.props.testID === testId) &&
    (testIdMatches === undefined || isWholeMatch(testIdMatches, view.props.testID)) &&
    (matches === undefined
      ? hasId || ownText(view) !== ''
      : (hasId ? shownViews(view) : [view]).some((each) => saysWhole(each, matches))) &&
    (text === undefined || reads(hasId || view.isParagraph ? textOf(view) : tidy(ownText(view)), text));
  const found = shownViews(root).filter(fits);
  const inWindow = found.filter((view) => isInWindow(view, root));
  if (nth !== undefined) return inWindow.sort(byPosition)[nth];
  const layers = inWindow.length > 1 ? layersOf(root) : [];
  const open = inWindow.filter((view) => !coverOf(view, layers));
  // "Save" is not "Saved items". A title and a button may read the same, and Maestro too prefers the one that can be tapped.
  const best = open.find(
    matches === undefined ? (view) => text !== undefined && isWhole(textOf(view), text) : isInButton,
  );
  return best ?? open[0] ?? inWindow[0] ?? found[0];
}

export const isButton = (view: View): boolean =>
  view.name === 'NativeControl'
    ? view.state.press !== undefined
    : !view.isScroller && Boolean(view.reactProps.onResponderRelease);
const isInButton = (view: View): boolean => lineage(view).some(isButton);

/** A recycled list's views are in no order. */
function byPosition(a: View, b: View): number {
  const [first, second] = [windowRect(a), windowRect(b)];
  return first.y - second.y || first.x - second.x;
}

export function describeScreen(root: View): { testIds: string[]; text: string } {
  const ids = shownViews(root).flatMap(({ props }) => (typeof props.testID === 'string' ? [props.testID] : []));
  return { testIds: [...new Set(ids)].slice(0, 2000), text: textOf(root).slice(0, 120) };
}
