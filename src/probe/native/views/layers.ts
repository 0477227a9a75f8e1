import { NO_RECT, overlap, windowRect } from './geometry.js';
import { lineage, type Rect, type View } from './view.js';

export interface Layer {
  view: View;
  rect: Rect;
  /** The part of the screen that it is confined to. */
  clip: Rect;
}

export function within(a: Rect, b: Rect): Rect {
  const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)];
  return {
    x,
    y,
    width: Math.min(a.x + a.width, b.x + b.width) - x,
    height: Math.min(a.y + a.height, b.y + b.height) - y,
  };
}

/** The views that can be seen, from back to front. A modal is a window over all the rest. */
export function layersOf(root: View): Layer[] {
  const [layers, windows, screen] = [[] as Layer[], [root], root.frame ?? NO_RECT];
  const add = (view: View, clip: Rect): void => {
    const { display, opacity, overflow, activityState } = view.props;
    if (display === 'none' || opacity === 0 || activityState === 0) return;
    const rect = windowRect(view);
    if (overlap(rect, clip)) layers.push({ view, rect, clip });
    const inner = view.isScroller || overflow === 'hidden' ? within(rect, clip) : clip;
    const height = ({ props }: View): number => Number(props.zIndex) || 0;
    for (const child of (view.standIn?.shown?.(view) ?? view.children).toSorted((a, b) => height(a) - height(b))) {
      if (child.isModal) windows.push(child);
      else add(child, inner.width > 0 && inner.height > 0 ? inner : NO_RECT);
    }
  };
  for (const window of windows) add(window, screen);
  return layers;
}

/** A modal, or a coloured view that takes touches and lies over all that can be seen of this one. */
export function coverOf(view: View, layers: Layer[]): View | undefined {
  const around = lineage(view);
  const modal = layers.findLast((layer) => layer.view.isModal)?.view;
  if (modal && !around.includes(modal)) return modal;
  const at = layers.findIndex((layer) => layer.view === view);
  const own = layers[at];
  if (!own) return undefined;
  const seen = within(own.rect, own.clip);
  // What lies over a label inside the same button passes its touches on.
  const button = around.find(({ reactProps, isScroller }) => !isScroller && reactProps.onResponderRelease);
  return layers.slice(at + 1).findLast(({ view: other, rect, clip }) => {
    if (!(Number(other.props.backgroundColor) >>> 24) || other.props.pointerEvents === 'box-none') return false;
    const [shared, above] = [within(seen, within(rect, clip)), lineage(other)];
    const letsThrough = above.some((each) => each === view || each === button || each.props.pointerEvents === 'none');
    return !letsThrough && shared.width >= seen.width - 1 && shared.height >= seen.height - 1;
  })?.view;
}
