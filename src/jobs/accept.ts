import type { Entry } from '../analyse/result.js';
import { UsageError } from '../core/errors.js';
import { suggest } from '../core/input/suggest.js';

export const ACCEPT_TRAILER = 'Cv-Bench-Accept';

interface Acceptance {
  /** Absent: every scenario. */
  scenario?: string | undefined;
  reason: string;
}

/** What reads as a name before `=` is taken as one, so that a mistyped name cannot accept everything. */
export function readAcceptance(text: string, names: string[]): Acceptance {
  const known = [...names, '*'].filter((name) => text.startsWith(`${name}=`)).sort((a, b) => b.length - a.length);
  const name = known[0] ?? /^([\p{L}\p{N} _./-]+)=/u.exec(text)?.[1];
  if (name === undefined) return { reason: text.trim() };
  return { scenario: name === '*' ? undefined : name.trim(), reason: text.slice(name.length + 1).trim() };
}

/** Reads the values of `--accept`. */
export function readAcceptFlags(texts: string[] | undefined, names: string[]): Acceptance[] {
  return (texts ?? []).map((text) => {
    const { scenario, reason } = readAcceptance(text, names);
    if (scenario !== undefined && !names.includes(scenario)) {
      throw new UsageError(
        `--accept names "${scenario}", which is not one of these scenarios.${suggest(scenario, names)} If that is part of the reason, begin with *=.`,
      );
    }
    if (reason === '') throw new UsageError('--accept needs a reason, such as --accept "The chart is worth it".');
    return { scenario, reason };
  });
}

/** Marks a regression as accepted. The last reason given for its scenario wins, and else the last for all. */
export function withAcceptance(entry: Entry, acceptances: Acceptance[]): Entry {
  if (entry.comparison?.verdict !== 'regressed') return entry;
  const reasonFor = (name: string | undefined): string | undefined =>
    acceptances.findLast(({ scenario, reason }) => scenario === name && reason !== '')?.reason;
  return { ...entry, accepted: reasonFor(entry.head.scenario) ?? entry.accepted ?? reasonFor(undefined) };
}

export function acceptAll(entries: Entry[], texts: string[] | undefined): Entry[] {
  const names = entries.map(({ head }) => head.scenario);
  const acceptances = readAcceptFlags(texts, names);
  return entries.map((entry) => withAcceptance(entry, acceptances));
}
