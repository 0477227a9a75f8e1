import { packageOf } from '../../../core/run/place.js';
import type { CountSamples } from '../../../core/run/replay-samples.js';
import { onBoth, type Sides } from '../../../core/run/sides.js';
import type { ChangedLine } from '../../changes/changed-lines.js';
import { priceOf, pricesFor, workOfFunction } from '../../cost/estimate.js';
import { dropsMemo } from './code-links.js';
import { firstLink, suspectOf, whole, type Link, type Suspect } from './suspect.js';

/** They work for whatever renders, so nearly every line names them and none is singled out by that. */
const RENDERERS = /^(react|react-dom|scheduler|react-native|react-native-web)$/;
const PLAIN_PROPS = /^(className|id|title|role|testID|data-.*|aria-.*|accessib.*|label|name|color|stroke|fill)$/;
/** These render the user's components for them. */
const CONTAINERS = /List$|Grid|Table|Virtu|ScrollView/;
const REDRAWS = /force|refresh|redraw|re_?render|invalidate|^reset|flushSync/i;
const COLOURS = /#[\da-f]{3,8}\b|(rgb|hsl|oklch)a?\([^)]*\)/gi;
const LANGUAGE = [Array.prototype, String.prototype, Number.prototype, Map.prototype, Set.prototype, Object, Math];

/** Packages that ran more. */
export function grownLibraries(counts: Sides<CountSamples>): Suspect[] {
  const { base, head } = onBoth(counts, ({ functions }) => {
    const byPackage = new Map<string, { ms: number; blocks: number }>();
    for (const each of functions) {
      const name = packageOf(each.place.file);
      if (name === undefined) continue;
      const { ms = 0, blocks = 0 } = byPackage.get(name) ?? {};
      byPackage.set(name, {
        ms: ms + priceOf(workOfFunction(each), pricesFor(counts.head)),
        blocks: blocks + each.blocks,
      });
    }
    return byPackage;
  });
  return [...head].map(([name, after]) => {
    const before = base.get(name) ?? { ms: 0, blocks: 0 };
    const facts = {
      kind: 'library',
      name,
      base: before.blocks,
      head: after.blocks,
      unit: 'blocks',
      why: 'the app gives it more work',
    } as const;
    const effect = `${name} runs ${whole(after.blocks)} blocks, not ${whole(before.blocks)}`;
    return suspectOf(facts, after.ms - before.ms, effect, (line) => linkToLibrary(line, name));
  });
}

export function linkToLibrary(line: ChangedLine, name: string): Link | undefined {
  // Packages of one family share the start of their names, as ag-grid-react and ag-grid-community do.
  const isKin = (other: string | undefined): boolean => other !== undefined && familyOf(other) === familyOf(name);
  const props = line.feeds.filter(
    ({ from, element, prop }) =>
      from !== undefined && (!RENDERERS.test(from) || CONTAINERS.test(element)) && !PLAIN_PROPS.test(prop),
  );
  const given = props.find(({ from }) => isKin(from)) ?? props[0];
  const sets = `changes the ${given?.prop} of ${given?.element}`;
  const called = newCall(line);
  const colours = line.code.match(COLOURS)?.join() ?? '';
  if (line.added.length > 0 && line.added.every((token) => colours.includes(token))) return undefined;
  return firstLink(
    [isKin(line.dependency), 1, `changes the version of ${line.dependency}`, 'its new version does more work'],
    [isKin(given?.from), dropsMemo(line) ? 1 : 0.9, sets],
    [!RENDERERS.test(name) && line.packages.some(isKin), 0.7, `changes how ${name} is used`],
    // One library's work is often done by others that it depends on.
    [given !== undefined, 0.6, sets],
    [line.dependency !== undefined, 0.3, `changes the version of ${line.dependency}`],
    [called !== undefined && !RENDERERS.test(name), REDRAWS.test(called ?? '') ? 0.7 : 0.3, `calls ${called}`],
    [
      line.feeds.some(({ element, prop }) => element === '' && !PLAIN_PROPS.test(prop)) && !RENDERERS.test(name),
      0.2,
      'changes an option',
    ],
  );
}

/** Links a line to renders that a library makes of the user's components, as a list does of its rows. */
export function linkToDriver(line: ChangedLine): Link | undefined {
  const given = line.feeds.find(
    ({ from, element, prop }) => from !== undefined && CONTAINERS.test(element) && !PLAIN_PROPS.test(prop),
  );
  const called = newCall(line);
  return firstLink(
    [REDRAWS.test(called ?? ''), 0.7, `calls ${called}`],
    [given !== undefined, 0.45, `changes the ${given?.prop} of ${given?.element}`],
  );
}

/** A method that the line newly calls during the steps, and that is not the language's own. */
function newCall({ added, calls, code, runsInSteps }: ChangedLine): string | undefined {
  const isMethod = (word: string): boolean => calls.includes(word) && code.includes(`.${word}(`);
  return added.find((word) => runsInSteps && isMethod(word) && !LANGUAGE.some((owner) => word in owner));
}

function familyOf(name: string): string {
  return name.startsWith('@')
    ? (name.split('/')[0] ?? name)
    : name.replace(/-(react|community|enterprise|core|dom)$/, '');
}
