import type { Members } from '../modules/registry.js';
import { NO_RECT, windowRect } from '../views/geometry.js';
import type { Rect, View } from '../views/view.js';
import { unpack } from '../worklets/packing.js';
import type { HostParts } from './stand-in.js';

const [ENTERING, EXITING, LAYOUT] = [1, 2, 3];

interface Manager {
  start(tag: number, type: number, values: object, config: unknown): void;
}

function described(prefix: string, view: View, { x, y, width, height }: Rect): object {
  const page = windowRect(view);
  const values = { OriginX: x, OriginY: y, Width: width, Height: height, GlobalOriginX: page.x, GlobalOriginY: page.y };
  return Object.fromEntries(Object.entries(values).map(([key, value]) => [prefix + key, value]));
}

/** Entering, exiting and layout animations take their time and call back. The view is at once where it will end. */
export function layoutAnimations({ tree, ui, settings }: HostParts): Members {
  const configs = new Map<string, unknown>();
  const frames = new WeakMap<View, Rect>();

  function start(view: View, type: number, id: unknown): void {
    const config = configs.get(`${type} ${String(id)}`);
    if (type !== LAYOUT) configs.delete(`${type} ${String(id)}`);
    if (!config) return;
    const { width: windowWidth, height: windowHeight } = settings.viewport;
    const target = view.frame ?? NO_RECT;
    const values = {
      ...described('current', view, frames.get(view) ?? target),
      ...described('target', view, target),
      windowWidth,
      windowHeight,
    };
    ui.schedule(() =>
      (ui.runtime.LayoutAnimationsManager as Manager).start(view.tag, type, values, unpack(config, ui.runtime)),
    );
  }

  tree.observers.push({
    // A view has no tag yet when it says how it will enter.
    mount: (view) => configs.size > 0 && start(view, ENTERING, view.props.nativeID),
    layout(view) {
      if (frames.has(view)) start(view, LAYOUT, view.tag);
      if (view.props.collapsable === false) frames.set(view, view.frame ?? NO_RECT);
    },
    unmount(view) {
      if (configs.size === 0) return;
      start(view, EXITING, view.tag);
      configs.delete(`${LAYOUT} ${view.tag}`);
    },
  });
  return {
    configureLayoutAnimationBatch(batch: { viewTag: number; type: number; config: unknown }[]): void {
      for (const { viewTag, type, config } of batch) {
        if (config) configs.set(`${type} ${viewTag}`, config);
        else configs.delete(`${type} ${viewTag}`);
      }
    },
  };
}
