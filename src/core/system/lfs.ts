import { lstatSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { tryGit } from './git.js';

const POINTER = /^version https:\/\/git-lfs\S+\r?\n(?:ext-.*\n)*oid sha256:([0-9a-f]{64})\r?\n/;
const LARGEST_POINTER = 1024;

/** The id of a file's content in Git LFS, when the file is only a pointer to that. */
export function pointerIn(file: string): string | undefined {
  const stats = lstatSync(file, { throwIfNoEntry: false });
  return stats?.isFile() && stats.size < LARGEST_POINTER ? POINTER.exec(readFileSync(file, 'latin1'))?.[1] : undefined;
}

export function lfsFiles(root: string): string[] {
  return (tryGit(root, 'ls-files', '-z', ':(attr:filter=lfs)') ?? '').split('\0').filter(Boolean);
}

/** Git calls a file unchanged with its content or without, and a build does not. */
export function unfetchedFiles(root: string): string[] {
  return lfsFiles(root).filter((path) => pointerIn(join(root, path)));
}
