import type { Place } from '../../../core/run/place.js';
import type { ChangedLine } from '../../changes/changed-lines.js';
import type { Cause } from '../comparison.js';

/** How likely it is that a changed line is the cause, from 0 to 1, and what the line does, as in `passes a new style`. */
export interface Link {
  strength: number;
  does: string;
  /** In place of the cause's own, where the line tells more. */
  why?: string | undefined;
}

/** Something that grew or came to harm. */
export interface Suspect {
  cause: Cause;
  origin: Place['origin'];
  /** In milliseconds of CPU, so that all kinds can be ranked together. */
  weight: number;
  /** What happens, as the end of a sentence: `Row renders 488 times, not 84`. */
  effect: string;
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

/** The first of the rules that holds. */
export function firstLink(
  ...rules: [holds: boolean, strength: number, does: string, why?: string][]
): Link | undefined {
  const [holds, strength = 0, does = '', why] = rules.find(([each]) => each) ?? [];
  return holds ? { strength, does, why } : undefined;
}

export function strongest(links: (Link | undefined)[]): Link | undefined {
  return links.reduce((best, link) => ((link?.strength ?? 0) > (best?.strength ?? 0) ? link : best), undefined);
}

export function heaviestFirst(suspects: Suspect[]): Suspect[] {
  return suspects.filter(({ weight }) => weight > 0).sort((a, b) => b.weight - a.weight);
}

export const whole = (value: number): string => Math.round(value).toLocaleString('en-US');
