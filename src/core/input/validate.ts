import * as z from 'zod';
import { toDotPath } from 'zod/v4/core';
import { UsageError } from '../errors.js';
import { isHuge, locate, locateInSource, type Document } from './document.js';
import { suggest } from './suggest.js';

const MAX_SHOWN = 5;

/** Checks the part of a document at `at`, and reports each problem with its file, place and a suggestion. */
export function validate<Schema extends z.ZodType>(
  schema: Schema,
  document: Document,
  { value = document.value, at = [] }: { value?: unknown; at?: PropertyKey[] } = {},
): z.output<Schema> {
  // Describing every fault of a huge file takes gigabytes. zod's types do not list the option, and older ones ignore it.
  const context = { error: reword, abortEarly: isHuge(document), jitless: isSmall(document) };
  const result = schema.safeParse(value, context);
  if (result.success) return result.data;
  const problems = result.error.issues.flatMap((issue) => innermost(issue, at));
  // A mistyped key also shows as a missing one, and the typo is the better news.
  problems.sort((a, b) => Number(b.unknownKey) - Number(a.unknownKey));
  const lines = problems.slice(0, MAX_SHOWN).map(({ path, message, unknownKey }) => {
    const place = (unknownKey && locateInSource(document, String(path.at(-1)))) || locate(document, path);
    return `${place}: ${path.length > 0 ? `${toDotPath(path)}: ` : ''}${message}`;
  });
  if (problems.length > MAX_SHOWN) lines.push(`…and ${problems.length - MAX_SHOWN} more.`);
  throw new UsageError(lines.join('\n'));
}

/** Too small for compiling its schema to pay off. */
function isSmall({ text, source }: Document): boolean {
  return ((text ?? source)?.length ?? Infinity) < 100_000;
}

function reword(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code === 'invalid_type' && issue.input === undefined) return 'this is required.';
  if (issue.code === 'invalid_value' && typeof issue.input === 'string') {
    return `"${issue.input}" is not allowed here.${suggest(issue.input, issue.values.map(String))}`;
  }
  if (issue.code !== 'unrecognized_keys') return undefined;
  const known = issue.inst instanceof z.ZodObject ? Object.keys(issue.inst.shape) : [];
  return issue.keys
    .slice(0, MAX_SHOWN)
    .map((key) => `unknown key "${key}".${suggest(key, known)}`)
    .join(' ');
}

interface Problem {
  path: PropertyKey[];
  message: string;
  unknownKey: boolean;
}

/** Of a union's options, the one of the right type has the useful complaint. */
function innermost(issue: z.core.$ZodIssue, at: PropertyKey[]): Problem[] {
  const path = [...at, ...issue.path];
  if (issue.code === 'invalid_union') {
    const wrongType = (inner: z.core.$ZodIssue): boolean =>
      inner.path.length === 0 && ['invalid_type', 'invalid_value'].includes(inner.code);
    const option = issue.errors.find((issues) => !issues.some(wrongType));
    if (option) return option.flatMap((inner) => innermost(inner, path));
  }
  if (issue.code === 'invalid_key') return issue.issues.flatMap((inner) => innermost(inner, path));
  const { message } = issue;
  if (issue.code === 'unrecognized_keys')
    return [{ path: [...path, ...issue.keys.slice(0, 1)], message, unknownKey: true }];
  return [{ path, message, unknownKey: issue.code === 'custom' && issue.params?.unknownKey === true }];
}
