// Modules that only their Kotlin, Java, Swift or Objective-C declares. That gives names, and which methods are asynchronous.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Platform } from '../../../../core/targets.js';
import { NOTHING, type Shape } from '../../../../probe/native/shape.js';
import { annotatedModules } from './annotated-modules.js';
import { filesUnder, isPod } from './linked-packages.js';
import { functionShape, valueShape, type SourceModule } from './native-types.js';

const DEFINITION = /\bModuleDefinition\s*\{/;
const METHOD: Shape = { kind: 'function', returns: NOTHING };
const ASYNC_METHOD: Shape = { kind: 'function', returns: { kind: 'promise', of: NOTHING } };

const captured = (source: string, pattern: RegExp): string[] =>
  [...source.matchAll(pattern)].map(([, name = '']) => name);
const each = (names: string[], shape: Shape): Record<string, Shape> =>
  Object.fromEntries(names.map((name) => [name, shape]));

export function sourceModules(folder: string, platform: Platform): SourceModule[] {
  const files = platform === 'android' ? filesUnder(join(folder, 'android'), /\.(kt|java)$/) : appleFiles(folder);
  const sources = files.map((file) => readFileSync(file, 'utf8').replace(/^\s*(\/\/|\/?\*).*/gm, ''));
  const annotated = annotatedModules(sources);
  return sources
    .flatMap((source): SourceModule | [] => {
      const literal = (word: string | undefined): string | undefined => {
        if (word === undefined || word.startsWith('"')) return word?.slice(1, -1);
        const [name, owner] = word.split('.').toReversed();
        const home = owner ? sources.find((other) => new RegExp(`(class|object) ${owner}\\b`).test(other)) : source;
        return new RegExp(`\\b${name}\\b[^=\\n]*=\\s*"([^"]+)"`).exec(home ?? '')?.[1];
      };
      const read = DEFINITION.test(source) ? expoModule : platform === 'android' ? javaModule : objectiveCModule;
      return read(source + extensionsCalledBy(source, sources), literal) ?? [];
    })
    .concat(annotated);
}

/** A pod with no folder for them keeps its sources anywhere. */
function appleFiles(folder: string): string[] {
  const usual = ['ios', 'apple'].map((name) => join(folder, name)).filter(existsSync);
  return (usual.length === 0 && isPod(folder) ? [folder] : usual).flatMap((each) => filesUnder(each, /\.(swift|mm?)$/));
}

/** Kotlin's definitions may share a part, as an extension function. */
function extensionsCalledBy(source: string, sources: string[]): string {
  if (!DEFINITION.test(source)) return '';
  return sources
    .filter((other) => captured(other, /\bfun ModuleDefinitionBuilder\.(\w+\()/g).some((call) => source.includes(call)))
    .join('\n');
}

/** Gives the text of a string, or of the constant that a word names. */
type Literal = (word: string | undefined) => string | undefined;

function expoModule(source: string, literal: Literal): SourceModule | undefined {
  const className = /@ExpoModule\(\s*"(\w+)/.exec(source)?.[1] ?? /class\s+(\w+)[^{]*:\s*Module\b/.exec(source)?.[1];
  const outer = withoutBlocks(source.slice(source.search(DEFINITION)), /\b(Class|View)\s*(<\w+>)?\(/g);
  const name = literal(/(?<![\w.])Name\(\s*("[^"]+"|[\w.]+)/.exec(outer.rest)?.[1]) ?? className;
  if (name === undefined) return undefined;
  const classes = outer.blocks.flatMap((block): [string, Shape][] => {
    const called = /^Class[^(]*\(\s*"?(\w+)/.exec(block)?.[1];
    return called === undefined ? [] : [[called, { kind: 'class', members: expoMembers(block) }]];
  });
  const members = { ...expoMembers(outer.rest), ...Object.fromEntries(classes) };
  return { name, isExpo: true, members, viewProps: captured(source, /\bProp\(\s*"(\w+)"/g) };
}

function expoMembers(source: string): Record<string, Shape> {
  const constants = withoutBlocks(source, /\bConstants\s*[({]/g).blocks.join();
  return {
    ...each(captured(constants, /"(\w+)"\s*(?:to\b|:)/g), { kind: 'value', value: null }),
    ...each(captured(source, /\b(?:Constant|Property)(?:<[^(]*>)?\(\s*"(\w+)"/g), { kind: 'value', value: null }),
    ...each(captured(source, /\b(?:Static)?Function(?:<[^(]*>)?\(\s*"(\w+)"/g), METHOD),
    ...each(captured(source, /\b(?:Static)?AsyncFunction(?:<[^(]*>)?\(\s*"(\w+)"/g), ASYNC_METHOD),
    ...swiftAnswers(source),
  };
}

/** A Swift closure may say what it returns. */
function swiftAnswers(source: string): Record<string, Shape> {
  const declared = [...source.matchAll(/\b(Async)?Function\(\s*"(\w+)"\s*\)\s*\{[^{}\n]*->\s*(.+?)\s+in\b/g)];
  return Object.fromEntries(
    declared.map(([, isAsync, name = '', type = '']): [string, Shape] => {
      return [name, functionShape(valueShape(type), Boolean(isAsync))];
    }),
  );
}

/** Cuts out each call that begins with `opening`, with the braces that follow it. */
function withoutBlocks(source: string, opening: RegExp): { rest: string; blocks: string[] } {
  const blocks: string[] = [];
  let [rest, from] = ['', 0];
  for (const { index, 0: words } of source.matchAll(opening)) {
    if (index < from) continue;
    let [end, depth] = [index + words.length, 1];
    for (; end < source.length && (depth > 0 || /^ ?\{/.test(source.slice(end, end + 2))); end++)
      depth += Number('({'.includes(source.charAt(end))) - Number(')}'.includes(source.charAt(end)));
    blocks.push(source.slice(index, end));
    [rest, from] = [rest + source.slice(from, index), end];
  }
  return { rest: rest + source.slice(from), blocks };
}

function javaModule(source: string, literal: Literal): SourceModule | undefined {
  if (!/@ReactMethod|@ReactModule|ReactContextBaseJavaModule/.test(source) || /class \w+[^{]*Manager</.test(source))
    return undefined;
  const name =
    literal(/@ReactModule\(\s*name\s*=\s*("[^"]+"|[\w.]+)/.exec(source)?.[1]) ??
    literal(/\bgetName\(\)[^={]*(?:=|\{\s*return)\s*("[^"]+"|[\w.]+)/.exec(source)?.[1]);
  if (name === undefined) return undefined;
  const methods = [...source.matchAll(/@ReactMethod(?:\([^)]*\))?[^{;]*?(?<![@\w])(\w+)\s*\(([^{]*)/g)].map(
    ([, method = '', rest = '']): [string, Shape] => [method, /\bPromise\b/.test(rest) ? ASYNC_METHOD : METHOD],
  );
  const [constants = ''] = withoutBlocks(source, /\bgetConstants\(\)[^{]*\{/g).blocks;
  const keys = captured(constants, /(?:put\(|\[|\s(?="))("\w+"|\w+)\s*(?:,|\]|to\b)/g).flatMap(
    (key) => literal(key) ?? [],
  );
  return {
    name,
    isExpo: false,
    members: { ...each(keys, { kind: 'value', value: '' }), ...Object.fromEntries(methods) },
    viewProps: [],
  };
}

function objectiveCModule(source: string): SourceModule | undefined {
  const named = /RCT_EXPORT_MODULE\w*\(\s*(?:@")?(\w*)|RCT_EXTERN_(?:REMAP_)?MODULE\(\s*(\w+)/.exec(source);
  const name = named && (named[1] || named[2] || /@implementation\s+(\w+)/.exec(source)?.[1]);
  if (!name || /RCT_(EXPORT|CUSTOM|REMAP)_VIEW_PROPERTY/.test(source)) return undefined;
  const methods = [...source.matchAll(/RCT_(?:EXPORT|EXTERN|REMAP)_\w*METHOD\(\s*(\w+)((?:(?!RCT_)[^{;])*)/g)].map(
    ([, method = '', rest = '']): [string, Shape] => [method, rest.includes('PromiseResolve') ? ASYNC_METHOD : METHOD],
  );
  const [constants = ''] = withoutBlocks(source, /\bconstantsToExport\s*\{/g).blocks;
  const members = {
    ...each(captured(constants, /@"(\w+)"\s*:/g), { kind: 'value', value: '' }),
    ...Object.fromEntries(methods),
  };
  // React Native drops these prefixes.
  return { name: name.replace(/^(RCT|RK)/, ''), isExpo: false, members, viewProps: [] };
}
