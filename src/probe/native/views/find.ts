import type { Locator } from '../../../scenario/steps.js';
import { NO_RECT, overlap, windowRect } from './geometry.js';
import type { View } from './view.js';

/** The views that a user could get to, outermost first. */
export function shownViews(view: View): View[] {
  if (view.props.display === 'none' || (view.name === 'RNSScreen' && view.props.activityState === 0)) return [];
  const children = view.standIn?.shown?.(view) ?? view.children;
  return [view, ...children.flatMap(shownViews)];
}

/** The title in a native header is a prop, with no view of its own. */
function ownText({ name, props, text }: View): string {
  return name === 'RNSScreenStackHeaderConfig' && !props.hidden ? String(props.title ?? '') : text;
}

export function textOf(view: View): string {
  const texts = shownViews(view).map(ownText);
  return texts.join(' ').replace(/\s+/g, ' ').trim();
}

/** Android writes the title of a Button in capitals, and one scenario serves both platforms. */
const reads = (shown: string, text: string): boolean => shown.includes(text) || shown === text.toUpperCase();

/** The view that a locator names. One in the window is preferred, since lists keep others outside it. */
export function findView(root: View, { testId, text }: Locator): View | undefined {
  const named = (view: View): boolean => (testId === undefined ? ownText(view) !== '' : view.props.testID === testId);
  const matches = shownViews(root).filter((view) => named(view) && (text === undefined || reads(textOf(view), text)));
  return matches.find((view) => overlap(windowRect(view), root.frame ?? NO_RECT)) ?? matches[0];
}

export function describeScreen(root: View): { testIds: string[]; text: string } {
  const ids = shownViews(root).flatMap(({ props }) => (typeof props.testID === 'string' ? [props.testID] : []));
  return { testIds: [...new Set(ids)].slice(0, 2000), text: textOf(root).slice(0, 120) };
}
