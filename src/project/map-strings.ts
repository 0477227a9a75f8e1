/** A copy in which every string, at any depth, is changed, except for what is under the `skipped` keys. */
export function mapStrings<T>(value: T, change: (text: string) => string, skipped: ReadonlySet<string>): T {
  const map = (part: unknown): unknown => {
    if (typeof part === 'string') return change(part);
    if (Array.isArray(part)) return part.map(map);
    if (typeof part !== 'object' || part === null) return part;
    return Object.fromEntries(Object.entries(part).map(([key, inner]) => [key, skipped.has(key) ? inner : map(inner)]));
  };
  return map(value) as T;
}
