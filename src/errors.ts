/** Wrong usage, config or input file. The message says what was seen and what to do next. */
export class UsageError extends Error {}

/** Nothing could be measured or compared. The message says why and what to do next. */
export class MeasureError extends Error {}

/** One iteration cannot be trusted. Another try may do better. */
export class InvalidIteration extends MeasureError {}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The `code` of a system or SQLite error, such as `ENOENT`. */
export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined;
}
