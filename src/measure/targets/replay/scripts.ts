import type { Script } from '../../../analyse/readers/source/script.js';
import type { Place } from '../../../core/run/place.js';

/** The app's scripts by URL. The probe's own, and evaluated snippets, are not among them. */
export type Scripts = ReadonlyMap<string, Script>;

export function unknownPlace(name: string): Place {
  return { name: name || 'anonymous function', file: 'unknown', line: 0, origin: 'library' };
}
