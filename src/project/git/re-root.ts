import { isAbsolute, join, relative, sep } from 'node:path';

/**
 * Parts of URLs can look like paths: a repository at /app, served under /app. Stand-ins belong to the scenario, which
 * is the working tree's on both sides.
 */
const UNMOVED = new Set(['basePath', 'query', 'standIns', 'viewStandIns']);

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
      Object.entries(part).map(([key, inner]) => [key, UNMOVED.has(key) ? inner : move(inner)]),
    );
  };
  return move(value) as T;
}
