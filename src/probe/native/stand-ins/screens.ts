import { BAR_HEIGHT, controlsOf, inRow, openDialog, type Control } from '../views/controls.js';
import { lineage, openScreensOf, type View } from '../views/view.js';
import type { HostParts, StandIn } from './stand-in.js';

const TRANSITION_MS = 350;

/** Of a header on iOS. */
interface BarItem {
  title?: string;
  accessibilityLabel?: string;
  identifier?: string;
  disabled?: boolean;
  buttonId?: string;
  menuId?: string;
  menu?: { items: BarItem[] };
  items?: BarItem[];
}

/** Its back button and its native items. What the app renders into it is among its children. */
function headerControls(header: View, { tree, events, settings }: HostParts): View[] {
  const { hideBackButton, headerLeftBarButtonItems, headerRightBarButtonItems } = header.reactProps;
  const controlOf = ({
    title,
    accessibilityLabel,
    identifier,
    disabled,
    buttonId,
    menuId,
    ...item
  }: BarItem): Control => {
    const inner = item.menu?.items ?? item.items;
    const press = (): void => {
      if (inner) openDialog(tree, [], inner.map(controlOf));
      else if (menuId) events.emit(header, 'onPressHeaderBarButtonMenuItem', { menuId });
      else events.emit(header, 'onPressHeaderBarButtonItem', { buttonId });
    };
    return { text: title, label: accessibilityLabel, testId: identifier, press: disabled ? undefined : press };
  };
  const [left = [], right = []] = [headerLeftBarButtonItems, headerRightBarButtonItems].map((items) =>
    ((items ?? []) as (BarItem | null)[]).flatMap((item) => (item?.buttonId || item?.menu ? [controlOf(item)] : [])),
  );
  // The first screen of a nested stack goes back in the stack around it.
  const pushed = lineage(header).find(
    (view) => view.parent?.name === 'RNSScreenStack' && openScreensOf(view.parent).indexOf(view) > 0,
  );
  const isAndroid = settings.platform === 'android';
  if (pushed && !hideBackButton && (isAndroid || pushed === header.parent)) {
    const handler =
      isAndroid && !pushed.props.nativeBackButtonDismissalEnabled ? 'onHeaderBackButtonClicked' : 'onDismissed';
    const press = (): void => events.emit(pushed, handler, { dismissCount: 1 });
    left.unshift({ text: 'Back', label: isAndroid ? 'Navigate up' : 'Back', press });
  }
  const rightFrom = settings.viewport.width - right.length * BAR_HEIGHT;
  return controlsOf(header, [...inRow(left, 0, 0, BAR_HEIGHT), ...inRow(right, rightFrom, 0, BAR_HEIGHT)]);
}

/** The stacks of react-native-screens, which show one screen at a time, and their headers. */
export const screens: StandIn = (host) => {
  const { tree, events, owner } = host;
  const showTop = (stack: View): void => {
    const [top, before] = [openScreensOf(stack).at(-1), stack.state.top as View | undefined];
    if (top === before) return;
    stack.state.top = top;
    const tell = (leaving: string, coming: string): void => {
      if (before) events.emit(before, leaving);
      if (top) events.emit(top, coming);
    };
    tell('onWillDisappear', 'onWillAppear');
    owner.timers.setTimeout(
      () => {
        tell('onDisappear', 'onAppear');
        events.emit(stack, 'onFinishTransitioning');
      },
      before ? TRANSITION_MS : 0,
    );
  };
  tree.standIns.set('RNSScreenStack', {
    mount: showTop,
    update: showTop,
    shown: (stack) => openScreensOf(stack).slice(-1),
  });
  tree.standIns.set('RNSScreenStackHeaderConfig', {
    shown: (header) => (header.props.hidden ? [] : [...header.children, ...headerControls(header, host)]),
  });
};
