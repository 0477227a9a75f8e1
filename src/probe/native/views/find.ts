import type { Locator } from '../../../core/scenario/steps.js';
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
  const texts = shownViews(view).map(ownText);
  return texts.join(' ').replace(/\s+/g, ' ').trim();
}

/** Android writes the title of a Button in capitals, and one scenario serves both platforms. */
const reads = (shown: string, text: string): boolean => shown.includes(text) || shown === text.toUpperCase();

/** The view that a locator names. One that can be seen is preferred, since lists keep others outside the window. */
export function findView(root: View, { or = [], ...first }: Locator): View | undefined {
  return or.reduce((found, other) => found ?? findSingle(root, other), findSingle(root, first));
}

function findSingle(root: View, { testId, text }: Locator): View | undefined {
  const named = (view: View): boolean => (testId === undefined ? ownText(view) !== '' : view.props.testID === testId);
  const matches = shownViews(root).filter((view) => named(view) && (text === undefined || reads(textOf(view), text)));
  const inWindow = matches.filter((view) => overlap(windowRect(view), root.frame ?? NO_RECT));
  const layers = inWindow.length > 1 ? layersOf(root) : [];
  return inWindow.find((view) => !coverOf(view, layers)) ?? inWindow[0] ?? matches[0];
}

export function describeScreen(root: View): { testIds: string[]; text: string } {
  const ids = shownViews(root).flatMap(({ props }) => (typeof props.testID === 'string' ? [props.testID] : []));
  return { testIds: [...new Set(ids)].slice(0, 2000), text: textOf(root).slice(0, 120) };
}
