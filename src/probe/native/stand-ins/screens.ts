import type { View, ViewStandIn } from '../views/view.js';
import type { StandIn } from './stand-in.js';

const TRANSITION_MS = 350;

/** The stacks and tabs of react-native-screens, which show one screen at a time. */
export const screens: StandIn = ({ tree, events, owner }) => {
  const showTop = (stack: View): void => {
    const [top, before] = [stack.children.at(-1), stack.state.top as View | undefined];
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
  tree.standIns.set('RNSScreenStack', { mount: showTop, update: showTop, shown: ({ children }) => children.slice(-1) });

  const tabs: ViewStandIn = {
    childStyle: { position: 'absolute', left: 0, right: 0, top: 0, bottom: 0 },
    shown({ children, reactProps }) {
      const chosen = (reactProps.navStateRequest as { selectedScreenKey?: string } | undefined)?.selectedScreenKey;
      return children.filter(({ reactProps: { isFocused, screenKey } }) =>
        chosen === undefined ? isFocused : screenKey === chosen,
      );
    },
  };
  for (const name of ['RNSBottomTabs', 'RNSTabsHost', 'RNSTabsHostAndroid', 'RNSTabsHostIOS'])
    tree.standIns.set(name, tabs);
};
