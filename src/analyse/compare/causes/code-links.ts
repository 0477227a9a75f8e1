import type { Place } from '../../../core/run/place.js';
import type { ChangedLine } from '../../changes/changed-lines.js';
import { firstLink, strongest, type Link } from './suspect.js';

const DOES_MUCH =
  /^(for|while|\.\.\.|map|flatMap|filter|reduce|forEach|find\w*|some|every|includes|indexOf|sort\w*|toSorted|concat|keys|values|entries|fromEntries|assign|JSON|structuredClone|clone\w*|Intl|toLocale\w+|localeCompare|RegExp|new)$/;

export const dropsMemo = (line: ChangedLine): boolean =>
  line.drops(/^(useMemo|useCallback)$/) && !line.adds(/^(useMemo|useCallback)$/);

/** A callback is named after the function that it is in. */
const ownerOf = ({ name }: Place): string => name.split(' › ')[0] ?? name;

export function isIn(line: ChangedLine, place: Place): boolean {
  return line.file === place.file && line.functions.includes(ownerOf(place));
}

/**
 * Links a line to work in a function. `inside` is how much of the growth is in what each call does; the rest is in how
 * often it is called, for which a caller answers.
 */
export function linkToCode(line: ChangedLine, place: Place, inside: number): Link | undefined {
  const [owner, here] = [ownerOf(place), line.file === place.file];
  const named = line.words.includes(owner);
  const heavy = line.adds(DOES_MUCH);
  // Only changed lines can read a new variable, and they are nearer to the work.
  const isNew = line.declares.some((name) => line.added.includes(name));
  const outside = Math.max(1 - inside, 0.7);
  const links = [
    firstLink(
      [here && line.line === place.line && place.name !== owner, inside, 'adds a loop or a callback'],
      [here && line.functions[0] === place.name, inside * (heavy ? 0.9 : 0.55), `changes what ${owner} does`],
      [isIn(line, place), inside * (heavy ? 0.5 : 0.25), `changes what ${owner} does`],
    ),
    firstLink(
      [dropsMemo(line) && (isIn(line, place) || named), 0.95, 'no longer memoises its result'],
      [
        line.added.includes(owner) &&
          !line.declares.includes(owner) &&
          !line.feeds.some(({ element }) => element === owner),
        outside * 0.9,
        `calls ${owner}`,
      ],
      [
        line.inHook && (isIn(line, place) || named) && line.added.length < 8,
        (1 - inside) * 0.7,
        'changes when a hook runs again',
      ],
      [here && line.readers.includes(place.name), isNew ? 0.25 : 0.5, `changes a value that ${owner} reads`],
      [named && !line.declares.includes(owner), 0.4, `changes a call of ${owner}`],
      [(heavy || dropsMemo(line)) && line.runsInSteps, 0.14, 'adds work'],
    ),
  ];
  return strongest(links);
}
