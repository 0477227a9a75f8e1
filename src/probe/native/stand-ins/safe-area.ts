import { withConstants } from '../modules/registry.js';
import { NO_INSETS } from '../views/view-tree.js';
import type { StandIn } from './stand-in.js';

export const safeArea: StandIn = ({ modules, tree, events, settings: { viewport } }) => {
  const initialWindowMetrics = { insets: NO_INSETS, frame: { x: 0, y: 0, ...viewport } };
  modules.offer('RNCSafeAreaContext', () => withConstants({ initialWindowMetrics }));
  // The provider renders nothing until it has heard this.
  tree.standIns.set('RNCSafeAreaProvider', {
    layout: (view) => events.send(view, 'topInsetsChange', { insets: NO_INSETS, frame: view.frame }),
  });
};
