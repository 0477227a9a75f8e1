import { existsSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { repositoryRoot } from '../../../core/system/git.js';

const GENERATED =
  /^(\0|\\0|\(webpack\)|webpack\/|\[turbopack\]|\[next\]|__prelude__|vite\/|rolldown[:/]|shim:|polyfill:)/;

/** Turns the paths that bundlers write into source maps into paths in the user's repository. */
export class SourcePaths {
  private readonly bases: string[];
  private readonly root: string;

  /** `folders` are where the app was built from; the first decides the repository. */
  constructor(folders: [string, ...string[]]) {
    this.root = repositoryRoot(folders[0]) ?? folders[0];
    const upwards = (folder: string): string[] =>
      dirname(folder) === folder ? [folder] : [folder, ...upwards(dirname(folder))];
    this.bases = [...new Set(folders.flatMap(upwards))];
  }

  resolve(source: string): { file: string; library: boolean } {
    const path = decoded(source)
      .replaceAll('\\', '/')
      .replace(/^[\w-]+:\/\/[^/]*/, '')
      .replace(/\?.*$/, '')
      .replace(/^(\.{0,2}\/)+(\[project\]\/)?/, '');
    const packaged = path.lastIndexOf('node_modules/');
    if (packaged >= 0) return { file: path.slice(packaged), library: true };
    if (GENERATED.test(path)) return { file: path, library: true };
    const base = this.bases.find((folder) => existsSync(join(folder, path)));
    const inRoot = base && relative(this.root, join(base, path)).split(sep).join('/');
    return { file: inRoot && !inRoot.startsWith('../') ? inRoot : path, library: false };
  }
}

function decoded(source: string): string {
  try {
    return decodeURI(source);
  } catch {
    return source;
  }
}
