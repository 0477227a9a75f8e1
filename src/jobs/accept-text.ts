import { distance } from 'fastest-levenshtein';

/** Each name, current or former, with the current name that it stands for. */
export type ScenarioNames = ReadonlyMap<string, string>;

export type AcceptText =
  | { kind: 'all'; reason: string }
  | { kind: 'some'; scenarios: string[]; reason: string }
  | { kind: 'unknown-name'; name: string };

/** Words that are set off before the reason: `[orders] why`, `"orders" why`, `orders: why` or `orders - why`. */
const ENCLOSED_LABEL = /^[[({<"'`“‘](.+?)[\])}>"'`”’](?![\p{L}\p{N}])[\s:=–—-]*(.*)$/su;
const SEPARATED_LABEL = /^(.+?)(?::(?!\/\/)|=>?|\s-+>?\s|[–—])(.*)$/su;
/** Plain words before `=` are always meant as a name. */
const ASSIGNMENT = /^[\p{L}\p{N} _./-]+=/u;

/** A typo is one edit in so many characters. Further into a sentence, a similar word is more likely just a word. */
const MIN_CHARACTERS_PER_EDIT = { atStart: 3, elsewhere: 8 };

/**
 * Reads the value of `--accept` or of the trailer. It is for all scenarios only if nothing in it looks like the name of
 * one, since that mistake would pass regressions that nobody has seen.
 */
export function parseAcceptText(given: string, names: ScenarioNames): AcceptText {
  const text = given.trim();
  const [exact] = [...names.keys(), '*']
    .filter((name) => text.startsWith(`${name}=`))
    .sort((a, b) => b.length - a.length);
  if (exact !== undefined) {
    const [scenario, reason] = [names.get(exact), text.slice(exact.length + 1).trim()];
    return scenario === undefined ? { kind: 'all', reason } : { kind: 'some', scenarios: [scenario], reason };
  }

  const whole = findNames(text, names);
  if (whole.isOnlyNames) return { kind: 'some', scenarios: whole.scenarios, reason: '' };

  const [, label = '', rest = ''] = ENCLOSED_LABEL.exec(text) ?? SEPARATED_LABEL.exec(text) ?? [];
  const labelled = findNames(label, names);
  if (labelled.isOnlyNames) return { kind: 'some', scenarios: labelled.scenarios, reason: rest.trim() };
  if (ASSIGNMENT.test(text)) return { kind: 'unknown-name', name: text.slice(0, text.indexOf('=')).trim() };
  if (looksLikeNames(label, names)) return { kind: 'unknown-name', name: label.trim() };
  if (/[-_]/.test(text) && looksLikeNames(text, names)) return { kind: 'unknown-name', name: text };
  if (isPartOfName(label || text, names)) return { kind: 'unknown-name', name: (label || text).trim() };
  if (whole.nearMiss !== undefined) return { kind: 'unknown-name', name: whole.nearMiss };

  const { scenarios } = labelled.scenarios.length > 0 ? labelled : whole;
  return scenarios.length > 0 ? { kind: 'some', scenarios, reason: text } : { kind: 'all', reason: text };
}

/** Single words, which may be another app's scenarios. Where no name has a capital, `Note` or `SHOP-12` is prose. */
function looksLikeNames(text: string, names: ScenarioNames): boolean {
  const hasCapitals = [...names.keys()].some((name) => /^\p{Lu}/u.test(name));
  const name = hasCapitals ? /^\P{L}*\p{L}\S*$/u : /^\P{L}*(?!\p{Lu})\p{L}\S*$/u;
  return !text.includes('://') && text.split(',').every((part) => name.test(part.trim()));
}

/** As `Markets` is of `markets-scroll`. */
function isPartOfName(text: string, names: ScenarioNames): boolean {
  const key = keyOf(wordsOf(text));
  return (
    key !== '' &&
    [...names.keys()].some((name) =>
      name
        .toLowerCase()
        .split(/[^\p{L}\p{N}]+/u)
        .includes(key),
    )
  );
}

interface Found {
  scenarios: string[];
  isOnlyNames: boolean;
  /** Words that are almost a name. */
  nearMiss: string | undefined;
}

/** Finds names in a text, whatever their case and punctuation. Of two that begin at one word, the longer counts. */
function findNames(text: string, names: ScenarioNames): Found {
  const words = wordsOf(text);
  const known = [...names]
    .map(([name, scenario]) => ({ key: keyOf(wordsOf(name)), scenario }))
    .filter(({ key }) => key !== '')
    .sort((a, b) => b.key.length - a.key.length);
  const maxWords = Math.max(1, ...[...names.keys()].map((name) => name.split(/[^\p{L}\p{N}]+|(?=\p{Lu})/u).length));
  const scenarios = new Set<string>();
  const found = { isOnlyNames: words.length > 0 && !text.includes('*'), nearMiss: undefined as string | undefined };
  for (let start = 0; start < words.length;) {
    const phrases = words.slice(start, start + maxWords).map((_, last) => words.slice(start, start + last + 1));
    const [match] = known.flatMap(({ key, scenario }) =>
      phrases.filter((phrase) => keyOf(phrase) === key).map(({ length }) => ({ scenario, length })),
    );
    if (match) scenarios.add(match.scenario);
    else {
      found.isOnlyNames = false;
      found.nearMiss ??= phrases.find((phrase) => known.some(({ key }) => isNear(phrase, key, start === 0)))?.join(' ');
    }
    start += match?.length ?? 1;
  }
  return { ...found, scenarios: [...scenarios] };
}

/** Whether one word is a compound with the name in it, or the phrase is the name with a typo. */
function isNear(phrase: string[], key: string, isAtStart: boolean): boolean {
  const parts = phrase.flatMap((word) => word.split(/[-_]/));
  if (phrase.length === 1 && parts.some((part) => keyOf([part]) === key)) return true;
  const typed = keyOf(phrase);
  // The name itself, after a short word, is found at the next word.
  if (phrase.length > 1 && typed.endsWith(key)) return false;
  const isTransposed = [...typed].sort().join('') === [...key].sort().join('');
  const edits = distance(typed, key) - (isTransposed ? 1 : 0);
  return edits * MIN_CHARACTERS_PER_EDIT[isAtStart ? 'atStart' : 'elsewhere'] <= key.length;
}

/** A hyphenated compound is one word, and the `'s` of a possessive or a contraction is none. */
function wordsOf(text: string): string[] {
  const bare = text.normalize('NFKC').replace(/(?<=\p{L})['’]\p{L}{1,2}(?!\p{L})/gu, '');
  return bare.match(/[\p{L}\p{M}\p{N}\p{So}]+(?:[-_][\p{L}\p{M}\p{N}]+)*/gu) ?? [];
}

function keyOf(words: string[]): string {
  return words.join('').replace(/[-_]/g, '').toLowerCase();
}
