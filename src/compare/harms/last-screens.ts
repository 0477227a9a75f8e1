import type { Caveat } from '../../run/caveat.js';
import type { CountSamples } from '../../run/replay-samples.js';
import type { Screen } from '../../run/screen-samples.js';
import { onBoth, type Sides } from '../sides.js';
import { placeChanges, showsLess } from './places.js';

/** A screen differs clearly when it has lost this share of the base's words, or when nearly all of its own are new. */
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

export function findDifferentScreens({ base, head }: Sides<CountSamples>): Caveat | undefined {
  if (!base.screen || !head.screen) return undefined;
  const [before, after] = [wordsOf(base.screen.last), wordsOf(head.screen.last)];
  const unmatched = new Map<string, number>();
  for (const word of after) unmatched.set(word, (unmatched.get(word) ?? 0) + 1);
  const shared = before.filter((word) => {
    const left = unmatched.get(word) ?? 0;
    unmatched.set(word, left - 1);
    return left > 0;
  }).length;
  if (before.length - shared <= LOST_SHARE * before.length && after.length - shared <= NEW_SHARE * after.length)
    return findLostValues({ base: base.screen, head: head.screen });
  const [was, is] = [base.screen.last, head.screen.last].map(
    (last) => `${describeScreen(last, 70)}${last.texts.length > 1 ? ` (${last.texts.length} texts)` : ''}`,
  );
  return {
    code: 'screens-differ',
    message: `The two sides end on different screens. The base shows ${was}, and the head ${is}.`,
  };
}

/** A column may have been taken out on purpose, or have come out empty by mistake. */
function findLostValues(screens: Sides<Screen>): Caveat | undefined {
  const { base, head } = onBoth(screens, ({ log }) => log);
  const changes = base && head && placeChanges({ base, head });
  if (!changes?.lost || !showsLess(screens)) return undefined;
  const message = `The head no longer shows ${changes.lost} of the ${changes.live} values that keep changing on the base's screen.`;
  return { code: 'screens-differ', message };
}
