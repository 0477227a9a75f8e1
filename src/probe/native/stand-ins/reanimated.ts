import type { Members } from '../modules/registry.js';
import { windowRect } from '../views/geometry.js';
import type { Props, ShadowNode, View } from '../views/view.js';
import { unpack, type Global } from '../worklets/packing.js';
import { call } from '../worklets/ui-thread.js';
import { layoutAnimations } from './reanimated-layout.js';
import type { HostParts, StandIn } from './stand-in.js';
import { workletMethods } from './worklets.js';

/** After this long without a change, Reanimated hands a view's animated style back to React. */
const SETTLED_MS = 1000;
const ANY_VIEW = -1;
const nothing = (): void => undefined;

function eventHandlers({ events, ui, owner }: HostParts): Members {
  const handlers = new Map<number, { worklet: unknown; name: string; tag: number }>();
  let lastId = 0;
  return {
    registerEventHandler(worklet: unknown, name: string, tag: number): number {
      events.onUiThread ??= (view, eventName, event) => {
        for (const handler of [...handlers.values()])
          if (handler.name === eventName && (handler.tag === view.tag || handler.tag === ANY_VIEW))
            ui.call(handler.worklet, [owner.now(), { ...event, eventName }]);
      };
      handlers.set(++lastId, { worklet, name, tag });
      return lastId;
    },
    unregisterEventHandler: (id: number) => void handlers.delete(id),
  };
}

/** What worklets do to views. */
export const reanimated: StandIn = (host) => {
  const { modules, tree, input, owner, ui, settings } = host;
  const changedAtMs = new Map<View, number>();
  const updateProps = (operations: { shadowNodeWrapper: ShadowNode; updates: Props }[]): void => {
    const changes = operations.map(({ shadowNodeWrapper: { view }, updates }): [View, Props] => [view, updates]);
    if (settings.installed?.flags.FORCE_REACT_RENDER_FOR_SETTLED_ANIMATIONS)
      for (const [view] of changes) changedAtMs.set(view, owner.now());
    tree.animate(changes);
  };
  const command = ({ view }: ShadowNode, name: string, args: unknown[]): void => input.command(view, name, args);
  const measure = ({ view }: ShadowNode): object | null => {
    const { x, y } = windowRect(view);
    return view.frame ? { ...view.frame, pageX: x, pageY: y } : null;
  };
  const propOf = ({ view }: ShadowNode, name: string): string => String({ ...view.props, ...view.frame }[name]);
  ui.share({
    _IS_FABRIC: true,
    _updateProps: updateProps,
    _updatePropsFabric: updateProps,
    _dispatchCommand: command,
    _dispatchCommandFabric: command,
    _measure: measure,
    _measureFabric: measure,
    _obtainProp: propOf,
    _obtainPropFabric: propOf,
    _getAnimationTimestamp: () => owner.now(),
    _tagToJSPropNamesMapping: {},
    _maybeFlushUIUpdatesQueue: nothing,
    _removeFromPropsRegistry: nothing,
    _notifyAboutProgress: nothing,
    _notifyAboutEnd: nothing,
  });

  const proxy = (): Members => ({
    ...('__workletsModuleProxy' in globalThis ? {} : workletMethods(host)),
    ...eventHandlers(host),
    ...layoutAnimations(host),
    getStaticFeatureFlag: (name: string) => settings.installed?.flags[name] ?? false,
    getViewProp: (node: ShadowNode, name: string, done: unknown) => owner.post(() => call(done, propOf(node, name))),
    registerSensor: () => -1,
    createDetachedShadowNodeWrapper: (node: ShadowNode) => node,
    getSettledUpdates() {
      const settled = [...changedAtMs].filter(([, atMs]) => owner.now() - atMs > SETTLED_MS).map(([view]) => view);
      for (const view of settled) changedAtMs.delete(view);
      return settled.map(({ tag, animated }) => ({ viewTag: tag, styleProps: unpack(animated, globalThis as Global) }));
    },
  });
  modules.offer('ReanimatedModule', () => ({
    installTurboModule() {
      Object.assign(globalThis, { _IS_FABRIC: true, _WORKLET: false });
      Object.assign(globalThis, { __reanimatedModuleProxy: modules.watched('ReanimatedModule', proxy()) });
      return true;
    },
  }));
};
