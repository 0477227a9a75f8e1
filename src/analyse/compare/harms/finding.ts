import type { Suspect } from '../causes/suspect.js';
import type { Harm } from '../comparison.js';

/** A harm, and what it takes to find the changed line behind it. */
export interface Finding {
  harm: Harm;
  suspect: Suspect;
}
