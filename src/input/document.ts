import { findNodeAtLocation, parse, parseTree, printParseErrorCode, type ParseError } from 'jsonc-parser';
import { UsageError } from '../errors.js';
import { readText } from './read-text.js';

/** What a user's file holds, with its text where a key can be traced to a line. */
export interface Document {
  file: string;
  value: unknown;
  text?: string;
}

const MAX_NESTING = 200;

/** Reads JSON, allowing comments and trailing commas. */
export function readJson(file: string, maxBytes: number): Document {
  return parseJson(file, readText(file, maxBytes));
}

export function parseJson(file: string, text: string): Document {
  if (nesting(text) > MAX_NESTING)
    throw new UsageError(`${file} is nested more than ${MAX_NESTING} levels deep, which is the limit.`);
  try {
    return { file, text, value: JSON.parse(text) };
  } catch {
    const errors: ParseError[] = [];
    const value: unknown = parse(text, errors, { allowTrailingComma: true });
    const [first] = errors;
    if (!first) return { file, text, value };
    const problem = printParseErrorCode(first.error)
      .replace(/(?<=.)[A-Z]/g, ' $&')
      .toLowerCase();
    throw new UsageError(
      `${file}:${positionAt(text, first.offset)}: this is not valid JSON (${problem}). Correct it there.`,
    );
  }
}

/** `file:line:column` of the nearest part of `path` that exists. */
export function locate({ file, text }: Document, path: readonly PropertyKey[]): string {
  const tree = text === undefined || text.length > 5_000_000 ? undefined : parseTree(text);
  const keys = path.filter((key) => typeof key !== 'symbol');
  for (let depth = keys.length; tree && text && depth >= 0; depth--) {
    const node = findNodeAtLocation(tree, keys.slice(0, depth));
    if (node) return `${file}:${positionAt(text, (node.parent?.type === 'property' ? node.parent : node).offset)}`;
  }
  return file;
}

function positionAt(text: string, offset: number): string {
  const lines = text.slice(0, offset).split(/\r\n|\r|\n/);
  return `${lines.length}:${(lines.at(-1)?.length ?? 0) + 1}`;
}

function nesting(text: string): number {
  let [depth, deepest, inString] = [0, 0, false];
  for (let index = 0; index < text.length; index++) {
    const char = text[index];
    if (inString && char === '\\') index++;
    else if (char === '"') inString = !inString;
    else if (char === '\n') inString = false;
    else if (inString) continue;
    else if (char === '[' || char === '{') deepest = Math.max(deepest, ++depth);
    else if (char === ']' || char === '}') depth--;
  }
  return deepest;
}
