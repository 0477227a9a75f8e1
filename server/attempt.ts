/** Undefined when the work throws. For input that may be missing or malformed, where the reason does not matter. */
export function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
