import type { Point, Rect, View } from './view.js';

export const NO_RECT: Rect = { x: 0, y: 0, width: 0, height: 0 };

/** Where a view is within an ancestor, or else within the window. Transforms are left out. */
export function rectOf(view: View, { within, scrolled }: { within?: View; scrolled: boolean }): Rect {
  const rect = { ...(view.frame ?? NO_RECT) };
  if (view === within || view.isModal) return { ...rect, x: 0, y: 0 };
  for (let above = view.parent; above && above !== within && !above.isModal; above = above.parent) {
    rect.x += (above.frame?.x ?? 0) - (scrolled ? above.offset.x : 0);
    rect.y += (above.frame?.y ?? 0) - (scrolled ? above.offset.y : 0);
  }
  return rect;
}

/** Where a view appears. Of transforms, only moves count. */
export function windowRect(view: View): Rect {
  const rect = rectOf(view, { scrolled: true });
  for (let moved: View | undefined = view; moved && !moved.isModal; moved = moved.parent) {
    if (!moved.props.transform) continue;
    const { x, y } = translation(moved);
    [rect.x, rect.y] = [rect.x + x, rect.y + y];
  }
  return rect;
}

function translation({ props: { transform }, frame = NO_RECT }: View): Point {
  const steps = Array.isArray(transform) ? (transform as (Record<string, unknown> | null)[]) : [];
  const along = (key: string, size: number): number =>
    steps.reduce((sum, step) => {
      const by = step?.[key];
      return sum + ((typeof by === 'string' && by.endsWith('%') ? (parseFloat(by) * size) / 100 : Number(by)) || 0);
    }, 0);
  return { x: along('translateX', frame.width), y: along('translateY', frame.height) };
}

export function contentSize({ children }: View): { width: number; height: number } {
  const frames = children.map(({ frame }) => frame ?? NO_RECT);
  return {
    width: Math.max(0, ...frames.map(({ x, width }) => x + width)),
    height: Math.max(0, ...frames.map(({ y, height }) => y + height)),
  };
}

/** How far a scroller can move along each axis. */
export function scrollRange(view: View): { x: number; y: number } {
  const content = contentSize(view);
  const { width, height } = view.frame ?? NO_RECT;
  return { x: Math.max(0, content.width - width), y: Math.max(0, content.height - height) };
}

export function overlap(a: Rect, b: Rect): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}
