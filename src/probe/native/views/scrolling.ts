import type { HostOwner } from '../owner.js';
import { shownViews } from './find.js';
import { contentSize, NO_RECT, scrollRange } from './geometry.js';
import { coverOf, layersOf } from './layers.js';
import type { ViewEvents } from './view-events.js';
import { NO_INSETS } from './view-tree.js';
import { lineage, type View } from './view.js';

export type Axis = 'x' | 'y';

/** Up to this, `scrollEventThrottle` means every frame. */
const UNTHROTTLED_MS = 17;

/** A finger that drags a scroller. */
export interface Drag {
  /** Moves to this many pixels from where the drag began. */
  moveBy(pixels: number): void;
  /** Gives how far it moved. */
  end(): number;
}

/** List components put their test id on the scroller, on a wrapper around it, or on the content inside it. */
export function scrollerNear(named: View, axis: Axis): View | undefined {
  const scrollers = [...shownViews(named), ...lineage(named)].filter(
    (near) => near.isScroller && near.props.scrollEnabled !== false && scrollRange(near)[axis] > 1,
  );
  const layers = scrollers.length > 1 ? layersOf(lineage(named).at(-1) ?? named) : [];
  return scrollers.find((each) => !coverOf(each, layers)) ?? scrollers[0];
}

/** Moves scrollers, and tells the app. */
export class Scrolling {
  constructor(
    private readonly events: ViewEvents,
    private readonly owner: HostOwner,
  ) {}

  drag(view: View, axis: Axis): Drag {
    const from = view.offset[axis];
    let [toldAtMs, untold] = [-Infinity, false];
    this.tell(view, 'topScrollBeginDrag');
    return {
      moveBy: (pixels) => {
        untold = this.move(view, { [axis]: Math.round(from + pixels) }) || untold;
        const throttleMs = Number(view.props.scrollEventThrottle);
        if (!untold || (throttleMs > UNTHROTTLED_MS && this.owner.now() - toldAtMs < throttleMs)) return;
        [toldAtMs, untold] = [this.owner.now(), false];
        this.tell(view, 'topScroll');
      },
      end: () => {
        if (untold) this.tell(view, 'topScroll');
        this.tell(view, 'topScrollEndDrag');
        const moved = view.offset[axis] - from;
        this.snap(view, axis, Math.sign(moved));
        return moved;
      },
    };
  }

  /** A paged list goes on to its next page. */
  private snap(view: View, axis: Axis, direction: number): void {
    const page =
      Number(view.props.snapToInterval) ||
      (view.props.pagingEnabled ? view.frame?.[axis === 'x' ? 'width' : 'height'] : 0);
    if (!page || direction === 0) return;
    this.tell(view, 'topMomentumScrollBegin');
    this.jump(view, { [axis]: page * (direction > 0 ? Math.ceil : Math.floor)(view.offset[axis] / page) });
    this.tell(view, 'topMomentumScrollEnd');
  }

  /** An animated scroll arrives at once too. */
  jump(view: View, to: Partial<Record<Axis, number>>): void {
    if (this.move(view, to)) this.tell(view, 'topScroll');
  }

  private move(view: View, to: Partial<Record<Axis, number>>): boolean {
    const [before, range] = [view.offset, scrollRange(view)];
    const clamped = (axis: Axis): number => Math.max(0, Math.min(to[axis] ?? before[axis], range[axis]));
    view.offset = { x: clamped('x'), y: clamped('y') };
    return view.offset.x !== before.x || view.offset.y !== before.y;
  }

  private tell(view: View, type: string): void {
    const { width, height } = view.frame ?? NO_RECT;
    this.events.send(view, type, {
      contentOffset: { ...view.offset },
      contentSize: contentSize(view),
      contentInset: NO_INSETS,
      layoutMeasurement: { width, height },
      velocity: { x: 0, y: 0 },
      zoomScale: 1,
      responderIgnoreScroll: true,
    });
  }
}
