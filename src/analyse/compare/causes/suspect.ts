import type { Place } from '../../../core/run/place.js';
import type { ChangedLine } from '../../changes/changed-lines.js';
import type { Cause } from '../comparison.js';
import type { Link } from './links.js';

/** Something that grew or came to harm. */
export interface Suspect {
  cause: Cause;
  origin: Place['origin'];
  /** In milliseconds of CPU, so that all kinds can be ranked together. */
  weight: number;
  /** What happens, as the end of a sentence: `Row renders 488 times, not 84`. */
  effect: string;
  /** Its cause may be in no source that we have, as a slower server's is. */
  mayBeOutside?: true;
  linkTo(line: ChangedLine): Link | undefined;
}

type Facts = Omit<Cause, 'name' | 'file' | 'line' | 'code'>;

export function suspectAt(
  place: Place,
  weight: number,
  facts: Facts,
  effect: string,
  linkTo: Suspect['linkTo'],
): Suspect {
  const { name, file, line, code, origin } = place;
  const { kind, ...figures } = facts;
  return { cause: { kind, name, file, line, ...figures, code }, origin, weight, effect, linkTo };
}

/** One that is in no place of the source. */
export function suspectOf(
  facts: Facts & { name: string },
  weight: number,
  effect: string,
  linkTo: Suspect['linkTo'],
): Suspect {
  const { kind, name, ...figures } = facts;
  return { cause: { kind, name, file: null, line: null, ...figures }, origin: 'library', weight, effect, linkTo };
}

export function heaviestFirst(suspects: Suspect[]): Suspect[] {
  return suspects.filter(({ weight }) => weight > 0).sort((a, b) => b.weight - a.weight);
}

export const whole = (value: number): string => Math.round(value).toLocaleString('en-US');
