import type { HostOwner } from '../owner.js';
import { scrollRange, windowRect } from './geometry.js';
import type { Axis, Drag, Scrolling } from './scrolling.js';
import type { ViewEvents } from './view-events.js';
import { lineage, type Point, type View } from './view.js';

/** How far a finger moves before it no longer taps. */
export const SLOP = 10;
const PULL_TO_REFRESH = 80;

export interface Recogniser {
  down(view: View, at: Point): void;
  /** Gives whether a gesture has the finger. `rival` is the view that would take it otherwise. */
  move(at: Point, rival: View | undefined): boolean;
  /** Gives whether the touch meant anything. */
  up(): boolean;
}

interface Surroundings {
  events: ViewEvents;
  scrolling: Scrolling;
  owner: HostOwner;
  recogniser: Recogniser | undefined;
}

interface NativeDrag {
  view: View;
  begin(): { move?(by: Point): void; end(by: Point): void };
}

/** One touch, from down to up. It goes to React until a gesture, a scroller or a pager takes it. */
export class Finger {
  /** Whether anything has answered to it. It is known once the app has had its turn. */
  reached: boolean;
  private by: Point = { x: 0, y: 0 };
  private isReacts = true;
  private blocksNative = false;
  private drag: ReturnType<NativeDrag['begin']> | undefined;

  constructor(
    readonly view: View,
    private readonly span: View,
    readonly from: Point,
    private readonly host: Surroundings,
  ) {
    // A scroller always listens, for its own purposes.
    this.reached = lineage(view).some(
      ({ reactProps, isScroller }) =>
        !isScroller && Object.entries(reactProps).some(([key, is]) => is && /^onTouch/.test(key)),
    );
    this.tell('topTouchStart');
    host.owner.post(() => host.recogniser?.down(view, from));
  }

  /** React has given the touch to a component, which may keep scrollers from taking it. */
  granted(blocksNative: boolean): void {
    [this.reached, this.blocksNative] = [true, blocksNative];
  }

  /** To this far from where it came down. */
  moveBy(by: Point): void {
    const { owner, recogniser } = this.host;
    owner.post(() => {
      this.by = by;
      if (this.drag) return this.drag.move?.(by);
      const rival = this.blocksNative ? undefined : this.nativeDrag();
      const isGesture = recogniser?.move(this.at, rival?.view);
      if (!isGesture && (!rival || Math.hypot(by.x, by.y) <= SLOP)) return this.tell('topTouchMove');
      this.tell('topTouchCancel');
      [this.isReacts, this.reached] = [false, true];
      if (!isGesture) this.drag = rival?.begin();
      this.drag?.move?.(by);
    });
  }

  lift(): void {
    this.tell('topTouchEnd');
    this.host.owner.post(() => {
      this.drag?.end(this.by);
      if (this.host.recogniser?.up()) this.reached = true;
    });
  }

  private get at(): Point {
    return { x: this.from.x + this.by.x, y: this.from.y + this.by.y };
  }

  private nativeDrag(): NativeDrag | undefined {
    const axis: Axis = Math.abs(this.by.x) > Math.abs(this.by.y) ? 'x' : 'y';
    for (const view of lineage(this.view)) {
      const end = view.standIn?.swipe?.(view, this.by);
      if (end) return { view, begin: () => ({ end }) };
      if (!view.isScroller || view.props.scrollEnabled === false) continue;
      // On Android it is around the scroller, and on iOS inside it.
      const refresher = [view.parent, ...view.children].find((each) => each && /Refresh/.test(each.name));
      if (refresher && axis === 'y' && this.by.y > 0 && view.offset.y === 0)
        return {
          view,
          begin: () => ({ end: ({ y }) => y >= PULL_TO_REFRESH && this.host.events.emit(refresher, 'onRefresh') }),
        };
      if (scrollRange(view)[axis] <= 1) continue;
      const scroll = (drag: Drag): ReturnType<NativeDrag['begin']> => ({
        move: (by) => drag.moveBy(-by[axis]),
        end: () => drag.end(),
      });
      return { view, begin: () => scroll(this.host.scrolling.drag(view, axis)) };
    }
    return undefined;
  }

  private tell(type: string): void {
    if (!this.isReacts) return;
    const [{ x, y }, rect] = [this.at, windowRect(this.view)];
    const touch = {
      identifier: 0,
      target: this.span.tag,
      timestamp: this.host.owner.now(),
      pageX: x,
      pageY: y,
      locationX: x - rect.x,
      locationY: y - rect.y,
    };
    const touches = /Start|Move/.test(type) ? [touch] : [];
    this.host.events.send(this.view, type, { ...touch, touches, changedTouches: [touch] }, this.span);
  }
}
