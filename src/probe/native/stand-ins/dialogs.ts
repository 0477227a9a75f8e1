import { withConstants } from '../modules/registry.js';
import type { View } from '../views/view.js';
import type { StandIn } from './stand-in.js';

/** React Native's modals, alerts and share sheets. An alert has no views, so it is only noted, for a step that fails. */
export const dialogs: StandIn = ({ modules, tree, events, owner, settings }) => {
  const tell = (view: View): void => {
    const isVisible = view.reactProps.visible !== false;
    // On iOS a modal stays mounted until it hears that it has gone.
    if (isVisible !== view.state.isVisible) events.emit(view, isVisible ? 'onShow' : 'onDismiss');
    view.state.isVisible = isVisible;
  };
  tree.standIns.set('RCTModalHostView', { mount: tell, update: tell });

  const alert = ({ title, message }: { title?: string; message?: string }): void =>
    void (modules.trouble.alert = [title, message].filter(Boolean).join(': '));
  if (settings.platform === 'android')
    return modules.standIn('DialogManagerAndroid', withConstants({}, { showAlert: alert }));
  modules.standIn('AlertManager', withConstants({}, { alertWithArgs: alert }));
  const share = (_options: object, _failed: unknown, done: (shared: boolean) => void): void =>
    owner.post(() => done(true));
  modules.standIn('ActionSheetManager', withConstants({}, { showShareActionSheetWithOptions: share }));
};
