import { isAbsolute, join, relative, sep } from 'node:path';
import { mapStrings } from '../map-strings.js';

/**
 * Parts of URLs can look like paths: a repository at /app, served under /app. Stand-ins belong to the scenario, which
 * is the working tree's on both sides.
 */
const UNMOVED = new Set(['basePath', 'path', 'query', 'standIns', 'viewStandIns']);

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

/** A path as git and lockfiles write it, with `/` on any system. */
export const nameIn = (root: string, path: string): string => relative(root, path).split(sep).join('/');

/** A copy in which every absolute path under `from`, at any depth, lies under `to`. */
export function reRoot<T>(value: T, from: string, to: string): T {
  const move = (text: string): string =>
    isAbsolute(text) && isInside(from, text) ? join(to, relative(from, text)) : text;
  return mapStrings(value, move, UNMOVED);
}
