import type { Screen } from './screen-samples.js';

/** A screen differs clearly when it has lost this share of another's words, or when nearly all of its own are new. */
const LOST_SHARE = 0.5;
const NEW_SHARE = 0.8;
/** A picture, a shape or a canvas weighs as much as a few words. */
const WORDS_OF_A_GRAPHIC = 3;

/** One number is as good as another, since prices move. */
function wordsOf({ texts, graphics }: Screen['last']): string[] {
  const words =
    texts
      .join(' ')
      .toLowerCase()
      .match(/\p{L}+|\d[\d.,]*/gu) ?? [];
  return [
    ...words.map((word) => (/^\d/.test(word) ? '0' : word)),
    ...Array<string>(graphics * WORDS_OF_A_GRAPHIC).fill(''),
  ];
}

export function describeScreen({ texts, graphics }: Screen['last'], characters: number): string {
  const text = texts.join(' ').replace(/\s+/g, ' ');
  if (text === '') return graphics > 0 ? 'only pictures' : 'nothing';
  return `"${text.slice(0, characters)}${text.length > characters ? '…' : ''}"`;
}

export function differClearly(first: Screen['last'], second: Screen['last']): boolean {
  const [before, after] = [wordsOf(first), wordsOf(second)];
  const unmatched = new Map<string, number>();
  for (const word of after) unmatched.set(word, (unmatched.get(word) ?? 0) + 1);
  const shared = before.filter((word) => {
    const left = unmatched.get(word) ?? 0;
    unmatched.set(word, left - 1);
    return left > 0;
  }).length;
  return before.length - shared > LOST_SHARE * before.length || after.length - shared > NEW_SHARE * after.length;
}
