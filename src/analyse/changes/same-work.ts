import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, posix, sep } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { onBoth, type Sides } from '../../core/run/sides.js';
import { differingLines, type RanScript } from './ran-script.js';

/** What a replay was given, and how much of it the app used. */
export interface Used {
  /** All that a side can set, beside its files: the query, the feed, the stand-ins. */
  settings: unknown;
  /** The path of each file of the build, by its name there. */
  files: Map<string, string>;
  /** The names of those that were loaded, in that order. */
  loaded: string[];
  /** Names that would have answered a request, had the build had them. */
  missed?: string[];
  /** Only scripts of which every call was seen. */
  scripts: RanScript[];
}

/** Only tools read these. */
const SOURCE_MAP = /\.([cm]?js|css|bundle)\.map$/;
const MAP_COMMENT = /^\s*(\/\/# (sourceMappingURL|debugId)=\S*|\/\*# sourceMappingURL=[^\s*]*\s*\*\/)\s*$/;
const SCRIPT_OR_STYLE = /\.([cm]?js|css|bundle)$/;
export const TEXT = /\.([cm]?js|css|bundle|html?|json|webmanifest)$/;
/** As in `index-B3xk_9Qa.js` and `main.3f2a9c1d.chunk.css`. */
export const HASHED = /(^|[-.])[\w-]{8,}(\.\w+)+$/;

/** Without the source maps. */
export const namesOf = (names: Iterable<string>): string[] => [...names].filter((name) => !SOURCE_MAP.test(name));

/** Only those at the very end, which cannot be a part of a string. */
export function withoutMapComments(text: string): string {
  const at = Math.max(text.lastIndexOf('//# '), text.lastIndexOf('/*# '));
  return at >= 0 && MAP_COMMENT.test(text.slice(at)) ? withoutMapComments(text.slice(0, at)) : text.trimEnd();
}

/** The files of a build. Undefined when a part of it cannot be read. */
export function listFiles(dir: string): Used['files'] | undefined {
  try {
    const names = readdirSync(dir, { recursive: true, encoding: 'utf8' }).filter((name) =>
      statSync(join(dir, name)).isFile(),
    );
    return new Map(names.map((name) => [name.split(sep).join('/'), join(dir, name)]));
  } catch {
    return undefined;
  }
}

export function isSameBuild({ base, head }: Sides<Used>): boolean {
  return isDeepStrictEqual(base.settings, head.settings) && isSameFiles(base.files, head.files);
}

/** Byte for byte, but for source maps. */
export function isSameFiles(base: Used['files'], head: Used['files']): boolean {
  const names = namesOf(base.keys()).sort();
  if (!isDeepStrictEqual(names, namesOf(head.keys()).sort())) return false;
  const pairs = names.map((name) => [base.get(name) ?? '', head.get(name) ?? ''] as const);
  return (
    pairs.every(([a, b]) => statSync(a).size === statSync(b).size) &&
    pairs.every(([a, b]) => a === b || readFileSync(a).equals(readFileSync(b)))
  );
}

/**
 * Whether the sides loaded the same files, and these differ only in functions that neither called. With `whole`, they
 * may not differ in those either. A name that holds a hash of the content may always differ.
 */
export async function ranTheSame(used: Sides<Used>, whole: boolean): Promise<boolean> {
  if (!isDeepStrictEqual(used.base.settings, used.head.settings)) return false;
  const sides = { base: readerOf(used.base, used.head), head: readerOf(used.head, used.base) };
  if (!isDeepStrictEqual([...sides.base.loaded.keys()].sort(), [...sides.head.loaded.keys()].sort())) return false;

  const differing: [RanScript, RanScript][] = [];
  for (const key of sides.base.loaded.keys()) {
    const { base, head } = onBoth(sides, (side) => side.read(key));
    if (base.content.equals(head.content)) continue;
    if (whole || !base.script || !head.script) return false;
    differing.push([base.script, head.script]);
  }
  if (differing.length === 0) return true;
  const { digestOfCode } = await import('./same-code.js');
  const areSame = ([base, head]: [RanScript, RanScript]): boolean => {
    const digest = digestOfCode(base, sides.base.respell);
    return digest !== undefined && digest === digestOfCode(head, sides.head.respell);
  };
  return differing.every((scripts) => [differingLines(...scripts), scripts].some((pair) => pair && areSame(pair)));
}

export interface Reader {
  /** The names of the loaded files, by what they would be called on either side. */
  loaded: Map<string, string>;
  respell(text: string): string;
  read(key: string): { content: Buffer; script: RanScript | undefined };
}

export function readerOf({ files, loaded, scripts }: Used, other: Pick<Used, 'files'>): Reader {
  const theirs = new Set([...other.files.keys()].map((name) => posix.basename(name)));
  const own = (names: Iterable<string>): string[] =>
    namesOf(names)
      .map((name) => posix.basename(name))
      .filter((name) => !theirs.has(name) && HASHED.test(name));
  const inOrder = own(loaded);
  const aliases = new Map(own(files.keys()).map((name) => [name, `\0${inOrder.indexOf(name)}${posix.extname(name)}`]));
  const longestFirst = [...aliases.keys()].sort((a, b) => b.length - a.length);
  const pattern = new RegExp(longestFirst.map((name) => name.replace(/\W/g, '\\$&')).join('|') || '(?!)', 'g');
  const respell = (text: string): string => text.replace(pattern, (name) => aliases.get(name) ?? name);
  const byKey = new Map(namesOf(loaded).map((name) => [respell(name), name]));
  return {
    loaded: byKey,
    respell,
    read(key) {
      const name = byKey.get(key) ?? '';
      const bytes = readFileSync(files.get(name) ?? '');
      if (!TEXT.test(name)) return { content: bytes, script: undefined };
      const [source, text] = [new TextDecoder().decode(bytes), bytes.toString('latin1')];
      const script = scripts.find((each) => each.source === source);
      return {
        content: Buffer.from(respell(SCRIPT_OR_STYLE.test(name) ? withoutMapComments(text) : text), 'latin1'),
        script: script && { ...script, source: withoutMapComments(source) },
      };
    },
  };
}
