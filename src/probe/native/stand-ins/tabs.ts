import { BAR_HEIGHT, controlsOf, inRow, type Control } from '../views/controls.js';
import { NO_RECT } from '../views/geometry.js';
import type { View, ViewStandIn } from '../views/view.js';
import type { StandIn } from './stand-in.js';

/** It takes no room from the screen above it. */
function tabBar(host: View, tabs: Control[]): View[] {
  const { width, height } = host.frame ?? NO_RECT;
  return host.reactProps.tabBarHidden ? [] : controlsOf(host, inRow(tabs, 0, height - BAR_HEIGHT, width / tabs.length));
}

/** The native tabs of react-native-screens. Its older versions name a tab by `tabKey`, and its newer ones by `screenKey`. */
export const tabs: StandIn = ({ tree, events }) => {
  const isChosen = (host: View, { reactProps: { isFocused, screenKey } }: View): boolean => {
    const chosen = (host.reactProps.navStateRequest as { selectedScreenKey?: string } | undefined)?.selectedScreenKey;
    return chosen === undefined ? Boolean(isFocused) : screenKey === chosen;
  };
  const choose = (host: View, tab: View): void => {
    const { tabKey, screenKey, preventNativeSelection } = tab.reactProps;
    const isRepeated = isChosen(host, tab);
    const provenance = (host.state.provenance = Number(host.state.provenance ?? 0) + 1);
    if (screenKey === undefined) return events.emit(host, 'onNativeFocusChange', { tabKey });
    if (preventNativeSelection)
      return events.emit(host, 'onTabSelectionPrevented', { preventedScreenKey: screenKey, provenance });
    const how = { isRepeated, hasTriggeredSpecialEffect: false, actionOrigin: 'user' };
    events.emit(host, 'onTabSelected', { selectedScreenKey: screenKey, provenance, ...how });
  };
  const standIn: ViewStandIn = {
    childStyle: { position: 'absolute', left: 0, right: 0, top: 0, bottom: 0 },
    shown(host) {
      const screens = host.children.filter(({ reactProps }) => reactProps.tabKey ?? reactProps.screenKey);
      const controls = screens.map((tab) => {
        const { title, tabBarItemTestID, tabBarItemAccessibilityLabel } = tab.reactProps;
        return {
          text: title,
          label: tabBarItemAccessibilityLabel,
          testId: tabBarItemTestID,
          press: () => choose(host, tab),
        };
      });
      // The bar comes first, since a screen's title often reads as its tab does.
      return [...tabBar(host, controls), ...screens.filter((tab) => isChosen(host, tab))];
    },
  };
  for (const name of ['RNSBottomTabs', 'RNSTabsHost', 'RNSTabsHostAndroid', 'RNSTabsHostIOS'])
    tree.standIns.set(name, standIn);
};
