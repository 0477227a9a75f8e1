import { createHash } from 'node:crypto';
import { lstatSync, readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { repositoryRoot, tryGit } from '../../core/system/git.js';
import { unfetchedFiles } from '../../core/system/lfs.js';

interface BuildInputs {
  cwd: string;
  /** Default: the repository, because in a monorepo an app is built from its siblings too. */
  inputs?: string[] | undefined;
  /** Where the build writes, which is no input. */
  output?: string | undefined;
  /** Says of a file that the build does not read it. */
  isNoInput?: (path: string) => boolean;
}

/** Variables that bundlers put into a build. */
export const BUILD_VARIABLES = /^(VITE_|NEXT_PUBLIC_|EXPO_PUBLIC_|REACT_APP_|NODE_ENV$|BABEL_ENV$)/;
const NEVER_INPUT = /(^|\/)(node_modules|\.git|\.cv-bench)(\/|$)|(^|\/)reports\/[^/]+\.html$/;

export interface HashedInputs {
  /** It does not depend on where the checkout is. */
  hash: string;
  paths: string[];
}

/** All that a build reads. */
export function hashInputs(command: string, { cwd, inputs, output, isNoInput }: BuildInputs): HashedInputs {
  const repository = tryGit(cwd, 'check-ignore', '-q', '.') === undefined ? repositoryRoot(cwd) : undefined;
  const root = repository ?? cwd;
  const name = (path: string): string => relative(root, path).split(sep).join('/');
  const wanted = (file: string): boolean =>
    !NEVER_INPUT.test(file) && (!output || !`${file}/`.startsWith(`${name(output)}/`));
  const files = new Map<string, string>();
  const add = (path: string): void => {
    const stats = wanted(name(path)) ? lstatSync(path, { throwIfNoEntry: false }) : undefined;
    files.delete(name(path));
    if (stats?.isDirectory()) readdirSync(path).forEach((child) => add(join(path, child)));
    else if (stats?.isSymbolicLink()) files.set(name(path), blobId(Buffer.from(readlinkSync(path))));
    else if (stats?.isFile()) files.set(name(path), blobId(readFileSync(path)));
  };

  if (repository) {
    const list = (...flags: string[]): string[] =>
      (tryGit(root, '--literal-pathspecs', 'ls-files', '-z', ...flags, '--', ...(inputs ?? [root])) ?? '')
        .split('\0')
        .filter(Boolean);
    // The index already knows the content of every unchanged file.
    for (const row of list('--stage')) {
      const file = row.slice(row.indexOf('\t') + 1);
      if (row.startsWith('160000')) add(join(root, file));
      else if (wanted(file)) files.set(file, row.split(' ')[1] ?? '');
    }
    for (const file of list('--modified', '--others', '--exclude-standard')) add(join(root, file));
    for (const file of readdirSync(cwd)) if (file.startsWith('.env')) add(join(cwd, file));
  } else (inputs ?? [cwd]).forEach(add);

  const variables = Object.entries(process.env).filter(([variable]) => BUILD_VARIABLES.test(variable));
  const read = [...files].filter(([file]) => !isNoInput?.(join(root, file)));
  const all = [
    command,
    name(cwd),
    output && name(output),
    variables.sort(),
    read.sort(),
    ...(repository ? unfetchedFiles(root) : []),
  ];
  const hash = createHash('sha256').update(JSON.stringify(all)).digest('hex').slice(0, 24);
  return { hash, paths: read.map(([file]) => join(root, file)) };
}

function blobId(content: Buffer): string {
  return createHash('sha1').update(`blob ${content.length}\0`).update(content).digest('hex');
}
