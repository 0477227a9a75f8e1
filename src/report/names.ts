import { findMetric } from '../analyse/metrics/imported.js';
import type { Entry } from '../analyse/result.js';

const LONGEST_LABEL = 44;

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** A metric that only a later version knows goes by its id. */
export const nameOf = (id: string): string => findMetric(id)?.name ?? id;
export const titleOf = (id: string): string => (findMetric(id) ? capitalised(nameOf(id)) : id);

/** The sides' labels, short enough for a heading. A path keeps its end, and the part in which it differs from the other. */
export function labelsOf({ base, head }: Pick<Entry, 'base' | 'head'>): { base: string | undefined; head: string } {
  return { base: base && shortened(base.label, head.label), head: shortened(head.label, base?.label) };
}

function shortened(label: string, other = ''): string {
  if (label.length <= LONGEST_LABEL) return label;
  const [, kind, path] = /^(dir:|binary:)(.*)$/s.exec(label) ?? [];
  if (kind === undefined || path === undefined) return elided(label);
  const parts = path.split(/[\\/]/);
  const others = other.startsWith(kind) ? other.slice(kind.length).split(/[\\/]/) : [];
  const differs = parts.findLastIndex((part, index) => part !== others.at(index - parts.length));
  const from = Math.max(0, Math.min(differs < 0 ? parts.length : differs, parts.length - 2));
  const kept = parts.length - from > 3 ? [parts[from], '…', parts.at(-1)] : parts.slice(from);
  return elided(kind + [...(from > 0 ? ['…'] : []), ...kept].join('/'));
}

function elided(text: string): string {
  const [characters, half] = [[...text], LONGEST_LABEL / 2];
  if (characters.length <= LONGEST_LABEL) return text;
  return [...characters.slice(0, half - 1), '…', ...characters.slice(-half)].join('');
}
