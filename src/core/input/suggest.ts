import { distance } from 'fastest-levenshtein';

/** ` Did you mean "x"?` when a known word is close, and otherwise nothing. */
export function didYouMean(typed: string, known: readonly string[]): string {
  const [nearest] = known
    .map((word) => ({ word, edits: distance(typed.toLowerCase(), word.toLowerCase()) }))
    .sort((a, b) => a.edits - b.edits);
  return nearest && nearest.edits <= Math.max(2, nearest.word.length / 3) ? ` Did you mean "${nearest.word}"?` : '';
}

/** The known word that is close, and otherwise all of them. */
export function suggest(typed: string, known: readonly string[]): string {
  return didYouMean(typed, known) || (known.length > 0 ? ` Choose from: ${known.join(', ')}.` : '');
}
