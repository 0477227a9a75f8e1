import { findNodeAtLocation, parse, parseTree, printParseErrorCode, visit } from 'jsonc-parser';
import { UsageError } from '../errors.js';
import { LIMITS } from '../limits.js';
import { measureJson } from './measure-json.js';
import { readText } from './read-text.js';

/** What a user's file holds, with its text where a key can be traced to a line. */
export interface Document {
  file: string;
  value: unknown;
  /** Of a JSON file. */
  text?: string;
  /** Of a module. */
  source?: string;
}

const LENIENT = { allowTrailingComma: true };

/** Reads JSON, allowing comments and trailing commas. */
export function readJson(file: string, maxBytes: number): Document {
  return parseJson(file, readText(file, maxBytes));
}

export function parseJson(file: string, text: string): Document {
  const { nesting, values } = measureJson(text);
  if (nesting > LIMITS.jsonNesting)
    throw new UsageError(`${file} is nested more than ${LIMITS.jsonNesting} levels deep, which is the limit.`);
  if (values > LIMITS.jsonValues)
    throw new UsageError(`${file} holds more than ${LIMITS.jsonValues / 1e6} million values, which is the limit.`);
  try {
    return { file, text, value: JSON.parse(text) };
  } catch {
    // Left to itself the parser goes on after a mistake, and can then recurse deeper than the text was measured to be.
    const onError = (code: number, _offset: number, _length: number, line: number, column: number): never => {
      const problem = printParseErrorCode(code)
        .replace(/(?<=.)[A-Z]/g, ' $&')
        .toLowerCase();
      throw new UsageError(`${file}:${line + 1}:${column + 1}: this is not valid JSON (${problem}). Correct it there.`);
    };
    visit(text, { onError }, LENIENT);
    return { file, text, value: parse(text, [], LENIENT) };
  }
}

/** Too large to trace a mistake to its line, or to look for more mistakes than one. */
export function isHuge({ text = '' }: Document): boolean {
  return text.length > LIMITS.definitionBytes;
}

/** `file:line:column` of the nearest part of `path` that exists. */
export function locate(document: Document, path: readonly PropertyKey[]): string {
  const { file, text } = document;
  const tree = text === undefined || isHuge(document) ? undefined : parseTree(text, [], LENIENT);
  const keys = path.filter((key) => typeof key !== 'symbol');
  for (let depth = keys.length; tree && text && depth >= 0; depth--) {
    const node = findNodeAtLocation(tree, keys.slice(0, depth));
    if (node) return `${file}:${positionAt(text, (node.parent?.type === 'property' ? node.parent : node).offset)}`;
  }
  return file;
}

/** A module computes its value, so a key can be traced only when the source spells it exactly once. */
export function locateInSource({ file, source = '' }: Document, key: string): string | undefined {
  const [only, another] = [...source.matchAll(/(?<![\w$-])['"]?([\w$-]+)['"]?\s*:/g)].filter(
    ([, name]) => name === key,
  );
  return only && !another ? `${file}:${positionAt(source, only.index)}` : undefined;
}

function positionAt(text: string, offset: number): string {
  const lines = text.slice(0, offset).split(/\r\n|\r|\n/);
  return `${lines.length}:${(lines.at(-1)?.length ?? 0) + 1}`;
}
