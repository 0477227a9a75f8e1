import { withConstants, type Members } from '../modules/registry.js';
import { openDialog } from '../views/controls.js';
import type { View } from '../views/view.js';
import type { HostParts, StandIn } from './stand-in.js';

type Answer = (...args: unknown[]) => void;
type Texts = Partial<Record<'title' | 'message', string>>;

const ANDROID_BUTTONS = { buttonPositive: -1, buttonNegative: -2, buttonNeutral: -3 };

/** A new alert replaces the one that is open. */
function androidAlerts({ tree, owner, input }: HostParts): Members {
  let close: (() => void) | undefined;
  function showAlert(config: Texts & Members, _failed: unknown, answer: Answer): void {
    const answering =
      (...args: unknown[]) =>
      (): void => {
        close?.();
        input.takeBack = close = undefined;
        owner.post(() => answer(...args));
      };
    const buttons = Object.entries(ANDROID_BUTTONS).flatMap(([key, id]) =>
      config[key] ? [{ text: config[key], press: answering('buttonClicked', id) }] : [],
    );
    close?.();
    close = openDialog(tree, [config.title, config.message], buttons);
    input.takeBack = config.cancelable ? answering('dismissed') : () => undefined;
  }
  return withConstants({ buttonClicked: 'buttonClicked', dismissed: 'dismissed', ...ANDROID_BUTTONS }, { showAlert });
}

function standInForIos({ modules, tree, owner }: HostParts): void {
  type Alert = Texts & { buttons?: Record<string, string>[]; defaultValue?: string };
  function alertWithArgs({ title, message, buttons = [], defaultValue = '' }: Alert, answer: Answer): void {
    const all = buttons.length > 0 ? buttons.flatMap((each) => Object.entries(each)) : [['0', 'OK']];
    const controls = all.map(([id, text]) => ({ text, press: () => owner.post(() => answer(id, defaultValue)) }));
    openDialog(tree, [title, message], controls);
  }
  function showActionSheetWithOptions(
    { title, message, options }: Texts & { options: string[] },
    answer: Answer,
  ): void {
    const controls = options.map((text, index) => ({ text, press: () => owner.post(() => answer(index)) }));
    openDialog(tree, [title, message], controls);
  }
  const showShareActionSheetWithOptions = (_options: object, _failed: unknown, done: Answer): void =>
    owner.post(() => done(true));
  modules.standIn('AlertManager', withConstants({}, { alertWithArgs }));
  modules.standIn(
    'ActionSheetManager',
    withConstants({}, { showActionSheetWithOptions, showShareActionSheetWithOptions }),
  );
}

/** React Native's modals, alerts, action sheets and share sheets. */
export const dialogs: StandIn = (host) => {
  const { modules, tree, events, settings } = host;
  const tell = (view: View): void => {
    const isVisible = view.reactProps.visible !== false;
    // On iOS a modal stays mounted until it hears that it has gone.
    if (isVisible !== view.state.isVisible) events.emit(view, isVisible ? 'onShow' : 'onDismiss');
    view.state.isVisible = isVisible;
  };
  tree.standIns.set('RCTModalHostView', { mount: tell, update: tell });
  if (settings.platform === 'android') modules.standIn('DialogManagerAndroid', androidAlerts(host));
  else standInForIos(host);
};
