import { installDate } from '../../clock/date.js';
import { alignDatedThings } from '../dated-things.js';

/** Taken before it is shifted. It is the same for all threads. */
export const realOriginMs = performance.timeOrigin;

/** Sets the date back to that of a tape. Time still passes as it really does. */
export function shiftDate(byMs: number | undefined): void {
  if (byMs === undefined) return;
  const realNow = Date.now;
  const now = (): number => realNow() + byMs;
  installDate(now);
  alignDatedThings(now, false);
  Object.defineProperty(performance, 'timeOrigin', { value: realOriginMs + byMs, configurable: true });
}
