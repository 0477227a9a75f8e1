import type { LeftOut } from '../../project/scenario/translation.js';

/** What became of one test. */
export interface Converted {
  test: string;
  /** `edited` leaves the files as someone has made them. */
  status: 'written' | 'edited' | 'skipped';
  file?: string;
  /** Why it was skipped. */
  reason?: string;
  leftOut: LeftOut[];
  /** Those that its scenario takes from the environment. */
  variables: string[];
  notes: string[];
}

export function converted(test: string, status: Converted['status'], more: Partial<Converted>): Converted {
  return { test, status, leftOut: [], variables: [], notes: [], ...more };
}

export const skipped = (test: string, reason: string): Converted => converted(test, 'skipped', { reason });

export const refused = (test: string, { place = test, call, why }: LeftOut): Converted =>
  skipped(test, `${place}: ${call} cannot be carried over, as ${why.replace(/\.$/, '')}.`);
