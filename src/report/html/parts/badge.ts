import { standingOf, type Entry, type Outcome } from '../../../analyse/result.js';
import { isNotCovered } from '../../coverage-words.js';
import { standingWord } from '../../wording.js';
import { html, type Markup } from '../markup.js';

export type Tone = 'bad' | 'good' | 'unsure' | 'plain';

const SHAPES: Record<Tone, string> = {
  bad: 'M4.5 4.5l7 7m0-7l-7 7',
  good: 'M3.5 8.5l3 3 6-7',
  unsure: 'M5.5 6a2.5 2.5 0 1 1 3.5 2.3c-.7.3-1 .7-1 1.4M8 12.5v.1',
  plain: 'M4 8h8',
};

export const TONES: Record<ReturnType<typeof standingOf>, Tone> = {
  failed: 'bad',
  regressed: 'bad',
  'over-budget': 'bad',
  interrupted: 'unsure',
  'not-comparable': 'unsure',
  inconclusive: 'unsure',
  accepted: 'unsure',
  'drops-frames': 'unsure',
  stalls: 'unsure',
  slow: 'unsure',
  smooth: 'good',
  improved: 'good',
  unchanged: 'good',
  new: 'plain',
  untouched: 'plain',
  measured: 'plain',
};

/** A word, a shape and a colour, any one of which tells the tone. */
export function badge(tone: Tone, word: string): Markup {
  return html`<span class="badge ${tone}">
    <svg viewBox="0 0 16 16" aria-hidden="true"><path d="${SHAPES[tone]}" /></svg>${word}
  </span>`;
}

export function outcomeBadge(outcome: Outcome): Markup {
  return badge(TONES[outcome], outcome.replace('-', ' '));
}

export function toneOf(entry: Entry): Tone {
  const standing = standingOf(entry);
  return standing === 'unchanged' && isNotCovered(entry) ? 'plain' : TONES[standing];
}

export const entryBadge = (entry: Entry): Markup => badge(toneOf(entry), standingWord(entry));
