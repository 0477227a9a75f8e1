import type { Place } from '../../run/place.js';
import type { Cause } from '../comparison.js';

/** A possible cause, with a weight that ranks it among those found from the same evidence. */
export interface Suspect {
  cause: Cause;
  origin: Place['origin'];
  weight: number;
}

export function suspectAt(
  place: Place,
  weight: number,
  facts: Omit<Cause, 'name' | 'file' | 'line' | 'code'>,
): Suspect {
  const { name, file, line, code, origin } = place;
  const { kind, ...figures } = facts;
  return { cause: { kind, name, file, line, ...figures, code }, origin, weight };
}

export function heaviestFirst(suspects: Suspect[]): Suspect[] {
  return suspects.filter(({ weight }) => weight > 0).sort((a, b) => b.weight - a.weight);
}
