/** Wrong usage, config or input file. The message says what was seen and what to do next. */
export class UsageError extends Error {}

/** Nothing could be measured or compared. The message says why and what to do next. */
export class MeasureError extends Error {}

/** One iteration cannot be trusted. Another try may do better. */
export class InvalidIteration extends MeasureError {}

/** A path that cannot be a file is wrong usage. A disk that is full or read-only is the machine's fault. */
export function writeFailure(path: string, error: unknown, next: string): UsageError | MeasureError {
  const Kind = /^E(ISDIR|NOTDIR|EXIST|NOENT|NAMETOOLONG|INVAL)$/.test(codeOf(error) ?? '') ? UsageError : MeasureError;
  return new Kind(`Could not write ${path} (${messageOf(error)}). ${next}`);
}

/** Whether the error is one that we worded for the user, and no fault in cv-bench. */
export function isExplained(error: unknown): error is UsageError | MeasureError {
  return error instanceof UsageError || error instanceof MeasureError;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The `code` of a system or SQLite error, such as `ENOENT`. */
export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined;
}
