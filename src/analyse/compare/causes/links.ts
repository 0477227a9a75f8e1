import type { Place } from '../../../core/run/place.js';
import type { Reason } from '../../../core/run/replay-samples.js';
import type { ChangedLine } from '../../changes/changed-lines.js';
import { isStyle } from '../../changes/file-kinds.js';
import { stemOf } from '../../readers/source/imports.js';

// All the guessing is here. A rule may know the language and React, and no app's or library's words.

/** How likely it is that a changed line is the cause, from 0 to 1, and what the line does, as in `passes a new style`. */
export interface Link {
  strength: number;
  does: string;
}

export function strongest(
  ...rules: ([holds: unknown, strength: number, does: string] | Link | undefined)[]
): Link | undefined {
  return rules
    .flatMap((rule) => (Array.isArray(rule) ? (rule[0] ? [{ strength: rule[1], does: rule[2] }] : []) : (rule ?? [])))
    .sort((a, b) => b.strength - a.strength)[0];
}

/** A callback is named after the function that it is in. */
const ownerOf = ({ name }: Pick<Place, 'name'>): string => name.split(' › ')[0] ?? name;

const isIn = (line: ChangedLine, place: Pick<Place, 'file' | 'name'>): boolean =>
  line.file === place.file && line.functions.includes(ownerOf(place));

/** React's own functions mostly save or defer work. */
export const linkToReact = ({ dropsFromReact }: ChangedLine, strength = 0.7): Link | undefined =>
  strongest([dropsFromReact, strength, `no longer uses ${dropsFromReact}`]);

/** Where the work grew. `inside` is the share of that in what each call does. A caller answers for the rest. */
export function linkToCode(
  line: ChangedLine,
  place: Pick<Place, 'file' | 'name' | 'line'>,
  inside: number,
): Link | undefined {
  const [owner, here] = [ownerOf(place), line.file === place.file];
  const uses = line.words.includes(owner) && !line.declares.includes(owner);
  return strongest(
    [here && line.line === place.line, 0.9 * inside, 'adds work'],
    [isIn(line, place), inside * (line.functions[0] === place.name ? 0.7 : 0.4), `changes what ${owner} does`],
    [uses, line.added.includes(owner) ? 0.7 : 0.4, `calls ${owner}`],
    [here && line.readers.includes(place.name), 0.45, `changes a value that ${owner} reads`],
    linkToReact(line, uses || isIn(line, place) ? 1 : 0.3),
  );
}

/** What feeds the prop, key, context or state that made a component render. */
export function linkToRenders(
  line: ChangedLine,
  place: Place,
  { kind, name }: Omit<Reason, 'renders'>,
  parent?: Place,
): Link | undefined {
  const prop = { mount: 'key', context: 'value', 'equal-context': 'value' }[kind as string] ?? name;
  const given = line.feeds.filter(({ element }) => element !== '');
  const fed = given.filter((each) => each.prop === prop || each.prop === '...');
  const passedOn = kind.endsWith('prop') ? given.find(({ element }) => element === parent?.name) : undefined;
  const isHooked = kind === 'state' || prop === 'value';
  const inHook = [...line.functions, ...line.words].some((each) => /^use[A-Z]?/.test(each));
  const isNamed = line.words.includes(place.name);
  return strongest(
    [
      fed.length > 0,
      fed.some(({ element }) => element === place.name || prop === 'value') ? 1 : 0.75,
      `passes a new ${prop}`,
    ],
    [
      kind === 'mount' && line.declares.includes(place.name) && line.functions.some((each) => each !== place.name),
      1,
      `defines ${place.name} inside another component`,
    ],
    [isHooked && inHook && line.runsInSteps, isIn(line, place) ? 0.8 : 0.5, `changes what ${place.name} subscribes to`],
    [prop === 'value' && line.words.some((word) => /^use(Context)?$/.test(word)), 0.8, 'reads the context'],
    [given.some(({ element }) => /^[A-Z]/.test(element)) && line.runsInSteps, 0.25, `passes a new ${given[0]?.prop}`],
    [
      line.file === place.file && line.runsInSteps && line.functions.every((each) => /^[^A-Z]/.test(each)),
      0.45,
      `changes code beside ${place.name}`,
    ],
    [passedOn, 0.7, `passes a new ${passedOn?.prop} to ${passedOn?.element}`],
    [isNamed, 0.3, `changes how ${place.name} is used`],
    linkToReact(line, isNamed ? 1 : 0.6),
  );
}

export function linkToPackage(line: ChangedLine, name: string): Link | undefined {
  const given = line.feeds.find(({ from }) => from === name) ?? line.feeds.find(({ from }) => from !== undefined);
  return strongest(
    [line.dependency, line.dependency === name ? 1 : 0.4, `changes the version of ${line.dependency}`],
    [given, given?.from === name ? 0.9 : 0.5, `changes the ${given?.prop} of ${given?.element}`],
    // Nearly every line of an app works with its renderer.
    [line.runsInSteps && line.packages.includes(name) && !name.startsWith('react'), 0.6, `changes how ${name} is used`],
  );
}

/** For bytes. `name` is a package, or a file of the app. */
export function linkToImport(line: ChangedLine, name: string): Link | undefined {
  const { imports = '' } = line;
  return strongest(
    [imports && (`${imports}/`.startsWith(`${name}/`) || stemOf(imports) === stemOf(name)), 1, `imports ${name}`],
    [line.dependency === name, 0.9, `changes the version of ${name}`],
    [line.file === name, 0.5, `adds to ${name}`],
    [imports, 0.3, `imports ${imports}`],
  );
}

export function linkToStyle(line: ChangedLine): Link | undefined {
  return strongest([
    isStyle(line.file) || line.feeds.some(({ prop }) => prop === 'style' || prop === 'className'),
    0.5,
    'changes a style',
  ]);
}

/** A wait that has grown by some milliseconds, to a number of about that size. */
export function linkToDelay({ added }: ChangedLine, riseMs: number): Link | undefined {
  return strongest([added.map(Number).some((ms) => ms > riseMs / 2 && ms < riseMs * 4), 0.9, 'changes a delay']);
}

export function linkToRequests(line: ChangedLine, urls: string[]): Link | undefined {
  const parts = urls.flatMap((url) => url.match(/[a-z]{4,}/gi) ?? []);
  return strongest(
    [[...line.added, ...line.removed].includes('await'), 0.8, 'changes when a request is made'],
    [line.added.some((word) => parts.includes(word)), 0.7, 'changes a request'],
    linkToReact(line),
  );
}

/** For updates that no longer come through. Code that is only added seldom stops what worked. */
export function linkToUpdates({ runsInSteps, removed, calls }: ChangedLine): Link | undefined {
  return strongest(
    [calls.includes('memo'), 0.8, 'changes when a render is skipped'],
    [runsInSteps, removed.some((word) => /\w/.test(word)) ? 0.45 : 0.3, 'changes code that handles updates'],
  );
}

/** What ran, where nothing says more. */
export const linkToSteps = ({ runsInSteps }: ChangedLine): Link | undefined =>
  strongest([runsInSteps, 0.3, 'runs during the steps']);
