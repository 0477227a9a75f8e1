import type { GivenOffers } from '../../../core/scenario/screen-offers.js';
import type { Locator } from '../../../core/scenario/steps.js';
import {
  isSteady,
  MIN_ROOM_PX,
  sampleAlike,
  scrollStep,
  textToType,
  withoutNumbers,
  type Offer,
} from '../../offering.js';
import { findView, isButton, shownViews, textOf } from './find.js';
import { scrollRange } from './geometry.js';
import { coverOf, layersOf } from './layers.js';
import { scrollerNear } from './scrolling.js';
import { lineage, openScreensOf, type View } from './view.js';

const idOf = ({ props }: View): string | undefined => (typeof props.testID === 'string' && props.testID) || undefined;
const literally = (text: string): string => text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');

/** By a test id, a text or a label, of it or within it. */
function locatorFor(root: View, view: View): Locator | undefined {
  const candidates = shownViews(view).flatMap((each): Locator[] => {
    const [testId, { accessibilityLabel, placeholder }] = [idOf(each), each.props];
    const words = [!each.isField && each.shownText, accessibilityLabel, placeholder].filter(
      (text) => typeof text === 'string',
    );
    return [
      ...(testId ? [{ testId }] : []),
      ...words.filter(isSteady).map((text) => ({ matches: literally(text.trim()) })),
    ];
  });
  return candidates.slice(0, 6).find((locator) => {
    const found = findView(root, locator);
    return found && lineage(found).includes(view);
  });
}

/** What a user could do on the screen. */
export function offersOf(root: View): GivenOffers {
  const layers = layersOf(root);
  const inView = layers.map(({ view }) => view);
  const routes = shownViews(root).filter(({ name }) => /^RNS.*Screen$/.test(name));
  const screen = withoutNumbers(
    routes.map((view) => shownViews(view).map(idOf).find(Boolean) ?? textOf(view).slice(0, 12)).join(),
  );
  const usable = inView.filter(
    (view) =>
      (isButton(view) || view.isField || view.isSwitch || (view.node && view.standIn?.tap)) && !coverOf(view, layers),
  );
  const sampled = sampleAlike(
    usable,
    (view) =>
      `${view.name} ${Math.round(view.frame?.height ?? 0)} ${view.children.length} ${lineage(view).length}`.replace(
        /\d/g,
        (digit) => 'abcdefghij'.charAt(Number(digit)),
      ),
    (view) => idOf(view) ?? textOf(view).slice(0, 40),
  );
  const inputs = sampled.flatMap(([kind, view]): Offer[] => {
    const locator = locatorFor(root, view);
    if (!locator || view.isSecure) return [];
    const step = view.isField ? { type: { ...locator, text: textToType(textOf(root)) } } : { tap: locator };
    return [{ kind, label: locator.testId ?? locator.matches ?? '', steps: [step] }];
  });
  const scrolls = (['y', 'x'] as const).flatMap((axis) =>
    inView.flatMap((view): Offer[] => {
      const room = view.isScroller && !coverOf(view, layers) ? scrollRange(view)[axis] - view.offset[axis] : 0;
      if (room < MIN_ROOM_PX) return [];
      const testId = lineage(view).map(idOf).find(Boolean);
      const named = testId === undefined ? undefined : findView(root, { testId });
      const locator =
        named && scrollerNear(named, axis) === view ? { testId } : scrollerNear(root, axis) === view ? {} : undefined;
      const label = locator?.testId ?? 'screen';
      return locator
        ? [{ kind: `scroll ${screen} ${axis} ${label}`, label, steps: [scrollStep(locator, axis, room)] }]
        : [];
    }),
  );
  const isStacked = shownViews(root).some(
    (view) => view.isModal || (view.name === 'RNSScreenStack' && openScreensOf(view).length > 1),
  );
  const back: Offer = { kind: `back ${screen}`, label: 'back', steps: [{ navigate: { back: true } }] };
  const landmarks = inView.flatMap((view): Locator[] => {
    const [testId, text] = [idOf(view), view.isParagraph ? textOf(view) : ''];
    return testId ? [{ testId }] : isSteady(text) ? [{ text }] : [];
  });
  return {
    screen,
    offers: [...scrolls, ...inputs, ...(isStacked ? [back] : [])],
    landmarks,
  };
}
