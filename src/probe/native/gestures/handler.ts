import { windowRect } from '../views/geometry.js';
import type { Point, View } from '../views/view.js';

/** Gesture handler's numbers for the states of a gesture, and for what a finger does. */
export const [UNDETERMINED, FAILED, BEGAN, CANCELLED, ACTIVE, END] = [0, 1, 2, 3, 4, 5];
export const TOUCHES = { down: 1, move: 2, up: 3, cancelled: 4 };

export interface Touch {
  at: Point;
  /** From where it came down. */
  by: Point;
  /** In pixels a second. */
  velocity: Point;
  downMs: number;
}

type EventKind = 'StateChange' | 'Event' | 'TouchEvent';
export type Sender = (kind: EventKind, head: object, data: object) => void;

/** One of gesture handler's recognisers, as the app configured it. */
export class Handler {
  state = UNDETERMINED;
  view: View | undefined;
  send: Sender | undefined;
  taps = 0;
  /** It has recognised its gesture, and waits for others to fail. */
  isWaiting = false;

  constructor(
    readonly tag: number,
    /** Such as `Tap`. */
    readonly kind: string,
    public config: Record<string, unknown>,
  ) {}

  get isLive(): boolean {
    return this.state === BEGAN || this.state === ACTIVE;
  }

  number(name: string): number | undefined {
    const value = this.config[name];
    return typeof value === 'number' && !Number.isNaN(value) ? value : undefined;
  }

  lists(relation: 'waitFor' | 'simultaneousHandlers' | 'blocksHandlers', other: Handler): boolean {
    const tags = this.config[relation];
    return Array.isArray(tags) && tags.includes(other.tag);
  }

  moveTo(state: number, touch: Touch, nowMs: number): void {
    const oldState = this.state;
    this.state = state;
    this.send?.('StateChange', { handlerTag: this.tag, state, oldState }, this.describe(touch, nowMs));
  }

  update(touch: Touch, nowMs: number): void {
    this.send?.('Event', { handlerTag: this.tag, state: this.state }, this.describe(touch, nowMs));
  }

  tellOfTouch(eventType: number, touch: Touch): void {
    if (!this.config.needsPointerData) return;
    const touches = [{ id: 0, ...this.place(touch) }];
    const numberOfTouches = eventType < TOUCHES.up ? 1 : 0;
    const event = { eventType, numberOfTouches, changedTouches: touches, allTouches: touches, pointerType: 0 };
    this.send?.('TouchEvent', { handlerTag: this.tag, state: this.state, ...event }, {});
  }

  private place({ at }: Touch): object {
    const box = this.view?.props.display === 'contents' ? this.view.children[0] : this.view;
    const corner = box ? windowRect(box) : at;
    return { x: at.x - corner.x, y: at.y - corner.y, absoluteX: at.x, absoluteY: at.y };
  }

  private describe(touch: Touch, nowMs: number): object {
    const { by, velocity, downMs } = touch;
    const own: Record<string, object> = {
      Pan: { translationX: by.x, translationY: by.y, velocityX: velocity.x, velocityY: velocity.y },
      LongPress: { duration: Math.round(nowMs - downMs) },
      Pinch: { scale: 1, velocity: 0, focalX: 0, focalY: 0 },
      Rotation: { rotation: 0, velocity: 0, anchorX: 0, anchorY: 0 },
    };
    return { numberOfPointers: 1, pointerType: 0, pointerInside: true, ...this.place(touch), ...own[this.kind] };
  }
}
