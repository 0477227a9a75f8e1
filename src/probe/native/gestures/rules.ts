// When each kind of handler recognises its gesture, with the library's defaults.
import { SLOP } from '../views/finger.js';
import type { Handler, Touch } from './handler.js';

export type Ruling = 'activate' | 'fail' | undefined;

const FLING_PX = 30;
const DIRECTIONS = { right: 1, left: 2, up: 4, down: 8 };

/** How long a still finger takes to activate it. */
export function holdMs(handler: Handler): number | undefined {
  if (handler.kind === 'LongPress') return handler.number('minDurationMs') ?? 500;
  return (handler.kind === 'Pan' && handler.number('activateAfterLongPress')) || undefined;
}

export function onMove(handler: Handler, { by }: Touch): Ruling {
  const distance = Math.hypot(by.x, by.y);
  if (handler.kind === 'Pan') return onPan(handler, by, distance);
  if (handler.kind === 'Fling' && distance > FLING_PX) {
    const way = Math.abs(by.x) > Math.abs(by.y) ? (by.x > 0 ? 'right' : 'left') : by.y > 0 ? 'down' : 'up';
    return (handler.number('direction') ?? DIRECTIONS.right) & DIRECTIONS[way] ? 'activate' : 'fail';
  }
  const isPress = /^(Tap|LongPress|NativeView)$/.test(handler.kind) && !handler.view?.isScroller;
  return isPress && distance > (handler.number('maxDist') ?? SLOP) ? 'fail' : undefined;
}

function onPan(handler: Handler, by: Touch['by'], distance: number): Ruling {
  if ((handler.number('minPointers') ?? 1) > 1) return undefined;
  if (holdMs(handler) !== undefined) return distance > SLOP ? 'fail' : undefined;
  const beyond = (range: string): boolean =>
    Object.entries({ X: by.x, Y: by.y }).some(
      ([axis, moved]) =>
        moved < (handler.number(`${range}${axis}Start`) ?? -Infinity) ||
        moved > (handler.number(`${range}${axis}End`) ?? Infinity),
    );
  if (beyond('failOffset')) return 'fail';
  const hasOffsets = Object.keys(handler.config).some(
    (key) => key.startsWith('activeOffset') && handler.number(key) !== undefined,
  );
  return beyond('activeOffset') || distance >= (handler.number('minDist') ?? (hasOffsets ? Infinity : SLOP))
    ? 'activate'
    : undefined;
}

/** Undefined for a tap that waits for another. */
export function onLift(handler: Handler): Ruling {
  if (handler.kind === 'NativeView') return handler.view?.isScroller ? 'fail' : 'activate';
  if (handler.kind !== 'Tap') return 'fail';
  return ++handler.taps >= (handler.number('numberOfTaps') ?? 1) ? 'activate' : undefined;
}
