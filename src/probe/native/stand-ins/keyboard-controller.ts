import { emitDeviceEvent } from '../modules/device-events.js';
import type { View } from '../views/view.js';
import type { StandIn } from './stand-in.js';

const [HEIGHT, DURATION_MS] = [300, 250];

/** A keyboard that comes while a field has the focus. Only this library hears of it, and it covers nothing. */
export const keyboardController: StandIn = ({ modules, tree, events, input, owner, settings }) => {
  const providers = new Set<View>();
  let isOpen = false;
  tree.standIns.set('KeyboardControllerView', {
    mount: (view) => void providers.add(view),
    unmount: (view) => void providers.delete(view),
  });
  modules.offer('KeyboardController', () => ({ dismiss: () => input.focus(undefined) }));
  input.focusListeners.push((field) => {
    if (providers.size === 0 || isOpen === (field !== undefined)) return;
    isOpen = !isOpen;
    const move = {
      height: isOpen ? HEIGHT : 0,
      progress: Number(isOpen),
      duration: DURATION_MS,
      target: field?.tag ?? -1,
    };
    const tell = (when: string, ...handlers: string[]): void => {
      for (const view of providers) for (const handler of handlers) events.emit(view, handler, move);
      const event = { ...move, timestamp: Date.now(), type: 'default', appearance: settings.colorScheme };
      owner.post(() => emitDeviceEvent(`KeyboardController::keyboard${when}${field ? 'Show' : 'Hide'}`, event));
    };
    tell('Will', 'onKeyboardMoveStart');
    owner.timers.setTimeout(() => tell('Did', 'onKeyboardMove', 'onKeyboardMoveEnd'), DURATION_MS);
  });
};
