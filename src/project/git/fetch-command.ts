import { tryGit } from '../../core/system/git.js';
import { shellWord } from '../../core/system/shell-word.js';

/** The command after which `ref` resolves. CI services clone one branch only, so a bare `git fetch` would not do. */
export function fetchCommand(root: string, ref: string, unshallow: boolean): string {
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
