import { Arena } from '../gestures/arena.js';
import { Handler, type Sender } from '../gestures/handler.js';
import { emitDeviceEvent } from '../modules/device-events.js';
import type { Members } from '../modules/registry.js';
import { windowRect } from '../views/geometry.js';
import type { View } from '../views/view.js';
import type { StandIn } from './stand-in.js';

/** Who hears of a gesture, in the API of version 2. Any other number means JavaScript. */
const [WORKLET, ANIMATED_EVENT] = [1, 2];
const BUTTON_EVENTS = ['onButtonPressIn', 'onButtonPress', 'onButtonPressOut', 'onButtonInteractionFinished'];

/** Versions 2 and 3. */
export const gestureHandler: StandIn = ({ modules, tree, events, input, owner, ui, settings }) => {
  const isVersion3 = settings.installed?.modules.RNGestureHandlerModule?.members.configureRelations !== undefined;
  const arena = new Arena(owner, isVersion3 && settings.platform === 'ios');
  const { handlers } = arena;
  const setState = (tag: number, state: number): void => owner.post(() => arena.setState(tag, state));
  ui.share({ _setGestureState: setState, _setGestureStateSync: setState });

  /** A handler and its view may come in either order. */
  const wanted = new Map<number, { viewTag: number; send: (view: View, handler: Handler) => Sender }>();
  input.recogniser = {
    down(view, at) {
      for (const handler of handlers.values()) {
        const attachment = wanted.get(handler.tag);
        handler.view = attachment && tree.byTag.get(attachment.viewTag);
        handler.send = handler.view && attachment?.send(handler.view, handler);
      }
      arena.down(view, at);
    },
    move: (at, rival) => arena.move(at, rival),
    up: () => arena.up(),
  };

  const toModule =
    (action: number) =>
    (view: View): Sender =>
    (kind, head, data) => {
      const [name, event] = [
        kind === 'StateChange' ? 'onGestureHandlerStateChange' : 'onGestureHandlerEvent',
        { ...head, ...data },
      ];
      if (action === WORKLET) owner.post(() => events.onUiThread?.(view, name, event));
      else if (action !== ANIMATED_EVENT || kind === 'StateChange') owner.post(() => emitDeviceEvent(name, event));
    };
  const toDetector =
    (detector: View) =>
    (_: View, { config }: Handler): Sender =>
    (kind, head, handlerData) => {
      const name = `onGestureHandler${config.dispatchesReanimatedEvents ? 'Reanimated' : ''}${kind}`;
      events.emit(detector, name, kind === 'TouchEvent' ? head : { ...head, handlerData });
    };
  const attachToDetector = (view: View): void => {
    const own = { viewTag: view.tag, handlerTags: view.props.handlerTags as number[] | undefined };
    for (const { viewTag, handlerTags = [] } of [own, ...((view.props.virtualChildren ?? []) as (typeof own)[])])
      for (const tag of handlerTags) {
        const isNative = viewTag === view.tag && handlers.get(tag)?.kind === 'NativeView';
        wanted.set(tag, { viewTag: isNative ? (view.children[0]?.tag ?? viewTag) : viewTag, send: toDetector(view) });
      }
  };
  const attachSoon = (view: View): void => owner.post(() => attachToDetector(view));
  tree.standIns.set('RNGestureHandlerDetector', { mount: attachSoon, update: attachSoon });
  tree.standIns.set('RNGestureHandlerButton', {
    tap(view) {
      if (!view.reactProps.onButtonPress || view.props.enabled === false) return false;
      const { x, y } = windowRect(view);
      const event = {
        pointerInside: true,
        x: 0,
        y: 0,
        absoluteX: x,
        absoluteY: y,
        numberOfPointers: 1,
        pointerType: 0,
      };
      for (const name of BUTTON_EVENTS) events.emit(view, name, event);
      return true;
    },
  });

  const configure = (tag: number, config: object): void => void Object.assign(handlers.get(tag)?.config ?? {}, config);
  modules.offer('RNGestureHandlerModule', (): Members => {
    Object.assign(globalThis, { _setGestureStateAsync: setState });
    return {
      install: () => true,
      installUIRuntimeBindings: () => true,
      createGestureHandler: (name: string, tag: number, config: object) =>
        void handlers.set(tag, new Handler(tag, name.replace('GestureHandler', ''), { ...config })),
      attachGestureHandler: (tag: number, viewTag: number, action: number) =>
        void wanted.set(tag, { viewTag, send: toModule(action) }),
      updateGestureHandler: configure,
      // It begins from the defaults again, but for the relations, which are set apart.
      setGestureHandlerConfig(tag: number, config: object): void {
        const handler = handlers.get(tag);
        if (!handler) return;
        const { waitFor, simultaneousHandlers, blocksHandlers } = handler.config;
        handler.config = { waitFor, simultaneousHandlers, blocksHandlers, ...config };
      },
      updateGestureHandlerConfig: configure,
      configureRelations: configure,
      dropGestureHandler: (tag: number) => void [handlers, wanted].forEach((each) => each.delete(tag)),
    };
  });
};
