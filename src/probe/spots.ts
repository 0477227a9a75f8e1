import type { Point } from '../core/scenario/steps.js';

/** In the viewport of the top page. */
export interface Spot {
  x: number;
  y: number;
}

export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

/** 100% is the last pixel, and not the first beyond. */
export function spotIn({ left, top, width, height }: Box, { x, y }: Point): Spot {
  const along = (at: number | string, size: number): number =>
    typeof at === 'number' ? at : Math.min((parseFloat(at) / 100) * size, parseFloat(at) <= 100 ? size - 1 : Infinity);
  return { x: left + along(x, width), y: top + along(y, height) };
}

/** The spot at a share of a path's length, on whole pixels. */
export function spotAlong(path: Spot[], share: number): Spot {
  const legs = path.map((to, index) => ({ from: path[index - 1] ?? to, to }));
  const lengthOf = ({ from, to }: (typeof legs)[number]): number => Math.hypot(to.x - from.x, to.y - from.y);
  let left = share * legs.reduce((total, leg) => total + lengthOf(leg), 0);
  let spot = { x: 0, y: 0 };
  for (const leg of legs) {
    const part = lengthOf(leg) === 0 ? 1 : Math.min(left / lengthOf(leg), 1);
    spot = { x: leg.from.x + part * (leg.to.x - leg.from.x), y: leg.from.y + part * (leg.to.y - leg.from.y) };
    if ((left -= lengthOf(leg)) <= 0) break;
  }
  return { x: Math.round(spot.x), y: Math.round(spot.y) };
}
