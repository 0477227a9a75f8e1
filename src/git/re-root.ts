import { isAbsolute, join, relative, sep } from 'node:path';

/** These hold parts of URLs, which can look like paths: a repository at /app, served under /app. */
const NOT_PATHS = new Set(['basePath', 'query']);

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

/** A copy in which every absolute path under `from`, at any depth, lies under `to`. */
export function reRoot<T>(value: T, from: string, to: string): T {
  const move = (part: unknown): unknown => {
    if (typeof part === 'string')
      return isAbsolute(part) && isInside(from, part) ? join(to, relative(from, part)) : part;
    if (Array.isArray(part)) return part.map(move);
    if (typeof part !== 'object' || part === null) return part;
    return Object.fromEntries(
      Object.entries(part).map(([key, inner]) => [key, NOT_PATHS.has(key) ? inner : move(inner)]),
    );
  };
  return move(value) as T;
}
