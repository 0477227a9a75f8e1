import { distance } from 'fastest-levenshtein';

/** ` Did you mean "x"?` when a known word is close, and otherwise the known words. */
export function suggest(typed: string, known: readonly string[]): string {
  const [nearest] = known
    .map((word) => ({ word, edits: distance(typed.toLowerCase(), word.toLowerCase()) }))
    .sort((a, b) => a.edits - b.edits);
  if (!nearest) return '';
  if (nearest.edits <= Math.max(2, nearest.word.length / 3)) return ` Did you mean "${nearest.word}"?`;
  return ` Choose from: ${known.join(', ')}.`;
}
