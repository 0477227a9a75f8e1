import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { onBoth, type Sides } from '../../core/run/sides.js';
import type { Script } from '../readers/source/script.js';
import { sum } from '../stats/describe.js';
import { changedLinesOf } from './changed-lines.js';
import { keyOf, type Footprint } from './footprint.js';
import { cutScript, differingRange, type RanScript } from './ran-script.js';
import { digestOfCode } from './same-code.js';
import { HASHED, readerOf, TEXT, withoutMapComments, type Reader, type Used } from './same-work.js';

/** Code that is never called is still loaded. This much adds under a fifth of the least that could fail a load. */
const MAX_ADDED_BYTES = 20_000;

/** A build that need not have been run. */
export interface Build extends Pick<Used, 'settings' | 'files'> {
  /** One of its files, with its source map. */
  script(name: string): Script;
}

/** How a change meets one scenario. */
export interface Reach {
  isUntouched: boolean;
  /** How many changed lines are in functions that it calls. */
  lines: number;
}

/**
 * Tells from what some scenarios ran on the base which of them must do the very same on the head. The source maps only
 * suggest which those are. The proof is that the two builds are one program, but for functions that none of them calls.
 */
export function findReach(builds: Sides<Build>, footprints: Footprint[]): Reach[] {
  const reach = new Map(footprints.map((each) => [each, { isUntouched: true, lines: 0 }]));
  const added = new Map<Footprint, number>();
  const touch = (some: Footprint[]): void =>
    some.forEach((each) => Object.assign(reach.get(each) ?? {}, { isUntouched: false }));
  if (!isDeepStrictEqual(builds.base.settings, builds.head.settings)) touch(footprints);
  touch(footprints.filter(({ missed }) => missed.some((name) => builds.head.files.has(name))));

  const names = pairNames(builds, new Set(footprints.flatMap(({ loaded }) => loaded)));
  const loaded = { base: [...names.keys()], head: [...names.values()] };
  const readers = {
    base: readerOf({ ...builds.base, loaded: loaded.base, scripts: [] }, builds.head),
    head: readerOf({ ...builds.head, loaded: loaded.head, scripts: [] }, builds.base),
  };
  for (const name of new Set(footprints.flatMap((each) => each.loaded))) {
    const [users, key] = [footprints.filter((each) => each.loaded.includes(name)), readers.base.respell(name)];
    const twin = readers.head.loaded.get(key);
    const content =
      twin !== undefined && readers.base.loaded.has(key) && onBoth(readers, (each) => each.read(key).content);
    if (content && content.base.equals(content.head)) continue;
    if (!content || !users.some(({ scripts }) => scripts[name])) {
      touch(users);
      continue;
    }
    const scripts = { base: builds.base.script(name), head: builds.head.script(twin) };
    const changed = changedFunctions(scripts);
    for (const user of users) {
      const [own, calls] = [reach.get(user), new Set(user.functions)];
      const lines = changed.filter((each) => calls.has(each)).length;
      added.set(user, (added.get(user) ?? 0) + content.head.length - content.base.length);
      if (own) own.lines += lines;
      if (lines > 0 || !user.scripts[name] || (added.get(user) ?? 0) > MAX_ADDED_BYTES) touch([user]);
    }
    const spared = users.filter((each) => reach.get(each)?.isUntouched);
    if (spared.length > 0 && !differOnlyWhereIdle(scripts, joinRuns(scripts.base, spared, name), readers))
      touch(spared);
  }
  return [...reach.values()];
}

/** The head's name for each loaded file of the base. Names with a hash are paired by where the files before them have them. */
function pairNames(builds: Sides<Build>, loaded: Set<string>): Map<string, string> {
  const byBasename = onBoth(
    builds,
    ({ files }) => new Map([...files.keys()].map((name) => [posix.basename(name), name])),
  );
  const hashedIn = (side: keyof Sides<Build>, name: string): string[] =>
    [
      ...new Set(
        readFileSync(builds[side].files.get(name) ?? '', 'latin1').match(/(?<![\w.~@-])[\w.~@-]{8,200}\.\w{2,5}\b/g),
      ),
    ].flatMap((word) => {
      const file = byBasename[side].get(word);
      const isOwn =
        file && HASHED.test(word) && !word.endsWith('.map') && !byBasename[side === 'base' ? 'head' : 'base'].has(word);
      return isOwn ? [file] : [];
    });
  const pairs = new Map([...loaded].filter((name) => builds.head.files.has(name)).map((name) => [name, name]));
  for (const [before, after] of pairs) {
    if (!TEXT.test(before)) continue;
    const twins = hashedIn('head', after);
    for (const [index, name] of hashedIn('base', before).entries()) {
      const twin = twins[index];
      if (twin !== undefined && loaded.has(name) && !pairs.has(name)) pairs.set(name, twin);
    }
  }
  return pairs;
}

/** The innermost function around each changed line. */
function changedFunctions(scripts: Sides<Script>): string[] {
  const { base, head } = onBoth(
    scripts,
    (script) =>
      new Map(script.sources().flatMap(({ file, library, content }) => (library ? [] : [[file, content] as const]))),
  );
  const files = [...new Set([...base.keys(), ...head.keys()])]
    .map((file) => ({ file, before: base.get(file) ?? '', after: head.get(file) ?? '' }))
    .filter(({ before, after }) => before !== after);
  return changedLinesOf({ files, packages: [] }, () => 'steps').flatMap(({ file, functions: [name] }) =>
    name === undefined ? [] : keyOf({ file, name }),
  );
}

/** As if one replay had done all that these did. */
function joinRuns({ source }: Script, footprints: Footprint[], name: string): RanScript {
  const runs = footprints.flatMap(({ scripts }) => scripts[name] ?? []);
  const ran = new Set(runs.flatMap(({ ranEnds }) => ranEnds));
  return {
    source: withoutMapComments(source),
    isModule: sum(runs.map(({ isModule }) => Number(isModule))) > 0,
    idleEnds: new Set(runs.flatMap(({ idleEnds }) => idleEnds).filter((end) => !ran.has(end))),
    evaluated: runs.flatMap(({ evaluated }) => evaluated),
  };
}

/** A function of the head is taken to be idle unless its namesake in the base ran. A wrong guess only makes the digests differ. */
function differOnlyWhereIdle(scripts: Sides<Script>, base: RanScript, readers: Sides<Reader>): boolean {
  const head = { ...base, source: withoutMapComments(scripts.head.source) };
  const areSame = (pieces: Sides<RanScript>, offset: number): boolean => {
    const namer = (script: Script): ((start: number) => string) => {
      const times = new Map<string, number>();
      return (start) => {
        const key = keyOf(script.functionAtOffset(offset + start, ''));
        times.set(key, (times.get(key) ?? 0) + 1);
        return `${key}\n${times.get(key)}`;
      };
    };
    const [names, ran] = [onBoth(scripts, namer), new Set<string>()];
    const digest = digestOfCode(pieces.base, readers.base.respell, ({ start, end }) => {
      const [name, isIdle] = [names.base(start), pieces.base.idleEnds.has(end)];
      if (!isIdle) ran.add(name);
      return isIdle;
    });
    return (
      digest !== undefined &&
      digest === digestOfCode(pieces.head, readers.head.respell, ({ start }) => !ran.has(names.head(start)))
    );
  };
  const range = differingRange(base.source, head.source);
  const pieces = onBoth({ base, head }, (script) => cutScript(script, range));
  return (pieces.base.idleEnds.size > 0 && areSame(pieces, range[0])) || areSame({ base, head }, 0);
}
