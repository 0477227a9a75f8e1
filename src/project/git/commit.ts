import { dirname } from 'node:path';
import { MeasureError, UsageError } from '../../core/errors.js';
import { suggest } from '../../core/input/suggest.js';
import { repositoryRoot, tryGit, whyNoRepository } from '../../core/system/git.js';
import { shellWord } from '../../core/system/shell-word.js';
import type { Scenario } from '../scenario/schema.js';

export interface Commit {
  /** The user's working tree. */
  root: string;
  id: string;
  /** As a person would say it, such as `origin/main (1a2b3c4)`. */
  label: string;
}

export const shortId = (id: string): string => id.slice(0, 7);

const SIDES = 'A side is a git ref, dir:PATH, url:URL, binary:PATH or variant:NAME.';

export function repositoryOf({ app, file }: Scenario, ref: string): string {
  const root = repositoryRoot(app.cwd) ?? repositoryRoot(dirname(file));
  if (root) return root;
  const why = whyNoRepository(app.cwd);
  if (why === undefined) {
    throw new MeasureError(
      `"${ref}" is taken as a git ref, but git is not on the PATH, so nothing was measured. Install git, or build that side yourself and give it as dir:PATH.`,
    );
  }
  throw new UsageError(`"${ref}" is taken as a git ref, but git finds no repository at ${app.cwd}. ${SIDES}\n${why}`);
}

export function resolveCommit(root: string, ref: string): Commit {
  const id = ref.startsWith('-') ? undefined : tryGit(root, 'rev-parse', '--verify', '--quiet', `${ref}^{commit}`);
  if (id && /^[0-9a-f]+$/.test(id)) return labelled(root, ref, id);
  if (isShallow(root)) throw shallowClone(root, ref, `does not have "${ref}"`);
  if (tryGit(root, 'rev-parse', '--verify', '--quiet', 'HEAD') === undefined)
    throw new UsageError(`The repository at ${root} has no commits yet. Commit the app first.`);
  const fetch = tryGit(root, 'remote') ? ` If it is on the remote, run \`${fetchCommand(root, ref, false)}\`.` : '';
  const hint = suggest(ref, tryGit(root, 'for-each-ref', '--format=%(refname:short)')?.split('\n') ?? []);
  const near = hint.startsWith(' Did') ? hint : '';
  throw new UsageError(`The repository at ${root} has no commit "${ref}".${near}${fetch} ${SIDES}`);
}

/** Where `head` left `ref`. What `ref` gained since is no part of the change. */
export function mergeBase(root: string, ref: string, head: Commit): Commit {
  const id = tryGit(root, 'merge-base', resolveCommit(root, ref).id, head.id);
  if (id) return labelled(root, ref, id);
  if (isShallow(root)) throw shallowClone(root, ref, `does not reach the commit where ${head.label} left "${ref}"`);
  throw new UsageError(`"${ref}" and ${head.label} share no history. Name the branch that this one came from.`);
}

/** The commits after `good`, oldest first, up to `bad`. A merged branch counts as its merge commit. */
export function commitsBetween(good: Commit, bad: Commit): Commit[] {
  const { root } = bad;
  if (good.id === bad.id || !isAncestor(root, good.id, bad.id)) {
    if (good.id !== bad.id && isShallow(root)) throw shallowClone(root, 'HEAD', `does not reach back to ${good.label}`);
    throw new UsageError(`${good.label} does not come before ${bad.label}. Give an ancestor of --bad as --good.`);
  }
  const ids = tryGit(root, 'rev-list', '--first-parent', '--reverse', `${good.id}..${bad.id}`) ?? bad.id;
  return ids.split('\n').map((id) => ({ root, id, label: shortId(id) }));
}

/** The values of a trailer in the commits after `base` up to `head`, oldest first. `anywhere` looks in every paragraph. */
export function trailersBetween(base: Commit, head: Commit, key: string, anywhere = false): string[] {
  const format = anywhere ? '--format=%B' : `--format=%(trailers:key=${key},valueonly,unfold)`;
  const text = tryGit(base.root, 'log', '--reverse', '--no-show-signature', format, `${base.id}..${head.id}`, '--');
  if (anywhere)
    return [...(text ?? '').matchAll(new RegExp(`^${key}:[ \t]*(.+)`, 'gim'))].map(([, value = '']) => value);
  return (text ?? '').split('\n').filter((value) => value.trim() !== '');
}

function labelled(root: string, ref: string, id: string): Commit {
  return { root, id, label: ref.length >= 4 && id.startsWith(ref) ? shortId(id) : `${ref} (${shortId(id)})` };
}

/** A commit is its own ancestor. False when the repository lacks either. */
export function isAncestor(root: string, ancestor: string, descendant: string): boolean {
  return tryGit(root, 'merge-base', '--is-ancestor', '--end-of-options', ancestor, descendant) !== undefined;
}

export function isShallow(root: string): boolean {
  return tryGit(root, 'rev-parse', '--is-shallow-repository') === 'true';
}

function shallowClone(root: string, ref: string, lack: string): MeasureError {
  return new MeasureError(
    `This clone is shallow and ${lack}, so nothing was measured. Run this first:\n  ${fetchCommand(root, ref, true)}\n` +
      'Or clone in full: `fetch-depth: 0` on actions/checkout, `GIT_DEPTH: 0` on GitLab.',
  );
}

/** The command after which `ref` resolves. CI services clone one branch only, so a bare `git fetch` would not do. */
function fetchCommand(root: string, ref: string, unshallow: boolean): string {
  const name = ref.replace(/^refs\/remotes\//, '').replace(/[~^].*$/, '');
  const remotes = (tryGit(root, 'remote') ?? '').split('\n').filter(Boolean);
  const named = remotes.find((remote) => name.startsWith(`${remote}/`));
  const remote = named ?? (remotes.includes('origin') ? 'origin' : (remotes[0] ?? 'origin'));
  const refspec = (): string => {
    if (named) return `+refs/heads/${name.slice(named.length + 1)}:refs/remotes/${name}`;
    if (/^[0-9a-f]{40,64}$/.test(name)) return name;
    const here = tryGit(root, 'rev-parse', '--verify', '--quiet', '--end-of-options', name) !== undefined;
    return here || /^[0-9a-f]{7,}$/.test(name) ? '' : `${name}:${name}`;
  };
  return ['git', 'fetch', unshallow ? '--unshallow' : '', remote, refspec()]
    .filter(Boolean)
    .map((word) => shellWord(word))
    .join(' ');
}

/** From the repository's root. Without `head`, up to the working tree, with the files that are new there. Undefined when git fails. */
export function listChangedFiles(root: string, base: string, head?: string): string[] | undefined {
  const edited = tryGit(root, 'diff', '--name-only', '--no-renames', '-z', base, ...(head ? [head] : []), '--');
  if (edited === undefined) return undefined;
  const added = head ? '' : (tryGit(root, 'ls-files', '-z', '--others', '--exclude-standard') ?? '');
  return `${edited}${added}`.split('\0').filter(Boolean);
}
