import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { MeasureError, UsageError } from '../../core/errors.js';
import { withoutCredentials } from '../../core/input/url-credentials.js';
import { gitBytes, repositoryRoot, runGit, tryGit, whyNoRepository, type GitOptions } from '../../core/system/git.js';
import { withScratch } from '../../core/system/scratch.js';

export interface BranchPlace {
  remote: string;
  branch: string;
}

const REMOTE_MINUTES = 10;
/** Without these, the user's settings would have an index of ours run their hooks, or lean on their own index. */
const PLAIN = [
  'core.hooksPath=/dev/null',
  'core.fsmonitor=false',
  'core.splitIndex=false',
  'core.sparseCheckout=false',
];
const AUTHOR = { NAME: 'cv-bench', EMAIL: 'cv-bench@localhost' };

/**
 * A remote's branch of files, read and written through the user's repository, which has their credentials. It adds
 * objects and one ref under `refs/cv-bench` there, and touches neither the working tree nor the index.
 */
export class DataBranch {
  readonly name: string;
  private readonly root: string;
  private readonly ref: string;

  constructor(
    cwd: string,
    private readonly place: BranchPlace,
    private readonly signal: AbortSignal,
  ) {
    const root = repositoryRoot(cwd);
    if (!root)
      throw new UsageError(
        `History is kept in git, so run this in a repository.\n${whyNoRepository(cwd) ?? 'Git is not on the PATH.'}`,
      );
    this.root = root;
    this.ref = `refs/heads/${place.branch}`;
    this.name = `${place.branch} on ${withoutCredentials(place.remote)}`;
    if (place.branch === 'HEAD' || tryGit(root, 'check-ref-format', this.ref) === undefined)
      throw new UsageError(`"${place.branch}" cannot be a branch's name. Give another as --branch.`);
  }

  /** Fetches the branch, and gives its newest commit. Undefined when the remote has no such branch. */
  async fetch(): Promise<string | undefined> {
    const failure = `Could not read ${this.name}. Check --remote, and that git may fetch from it.`;
    const listed = await this.remotely(['ls-remote', '--', this.place.remote, this.ref], failure);
    const tip = listed
      .split('\n')
      .find((row) => row.endsWith(`\t${this.ref}`))
      ?.split('\t')[0];
    if (tip === undefined) return undefined;
    const only = [
      '--no-tags',
      '--no-write-fetch-head',
      '--refmap=',
      '--no-recurse-submodules',
      '--no-auto-gc',
      '--no-filter',
    ];
    await this.remotely(['fetch', '--quiet', ...only, '--', this.place.remote, this.ref], failure);
    // It only spares the next fetch the old commits, so another command may win it.
    await this.git(['update-ref', `refs/cv-bench/${this.place.branch}`, tip]).catch(() => undefined);
    return tip;
  }

  /** The text of each file of a commit that is wanted, by its path. */
  async read(commit: string, isWanted: (path: string) => boolean): Promise<Map<string, string>> {
    const files = (await this.git(['ls-tree', '-r', '-z', commit])).split('\0').flatMap((row) => {
      const [, id, path] = /^\d+ blob (\w+)\t(.*)$/s.exec(row) ?? [];
      return id && path && isWanted(path) ? [{ id, path }] : [];
    });
    const input = files.map(({ id }) => `${id}\n`).join('');
    const bytes = await gitBytes(
      this.root,
      ['cat-file', '--batch=%(objectsize)'],
      this.signal,
      this.options({ input }),
    );
    let at = 0;
    return new Map(
      files.map(({ path }) => {
        const from = bytes.indexOf('\n', at) + 1;
        const size = Number(bytes.toString('latin1', at, from));
        if (Number.isNaN(size))
          throw new MeasureError(`Git lacks ${path} of ${this.name}. Run \`git fetch --refetch\`.`);
        at = from + size + 1;
        return [path, bytes.toString('utf8', from, from + size)];
      }),
    );
  }

  /** Makes a commit that adds files to `parent`, and gives its id. */
  commit(parent: string | undefined, files: Map<string, string>, message: string): Promise<string> {
    return withScratch(join(tmpdir(), 'cv-bench-index-'), async (folder) => {
      const env: Record<string, string> = { GIT_INDEX_FILE: join(folder, 'index') };
      if (parent) await this.git(['read-tree', parent], { env });
      let input = '';
      for (const [path, text] of files)
        input += `100644 ${await this.git(['hash-object', '-w', '--stdin'], { input: text })}\t${path}\n`;
      await this.git(['update-index', '--add', '--index-info'], { env, input });
      const tree = await this.git(['write-tree'], { env });
      // A CI job has no identity of its own.
      for (const role of ['AUTHOR', 'COMMITTER'])
        if (tryGit(this.root, 'var', `GIT_${role}_IDENT`) === undefined)
          for (const [part, value] of Object.entries(AUTHOR)) env[`GIT_${role}_${part}`] = value;
      return this.git(['commit-tree', tree, ...(parent ? ['-p', parent] : []), '-m', message], { env });
    });
  }

  /** Never forces, so it fails when another job has pushed since `fetch`. */
  async push(commit: string): Promise<void> {
    const failure = `Could not push to ${this.name}. The runs are still in the database. A GitHub job needs \`contents: write\`, a GitLab job the project's permission to push with its token, and no rule may protect the branch.`;
    const only = ['--no-follow-tags', '--no-recurse-submodules', '--no-signed'];
    await this.remotely(['push', '--quiet', ...only, '--', this.place.remote, `${commit}:${this.ref}`], failure);
  }

  private async remotely(args: string[], failure: string): Promise<string> {
    const late = AbortSignal.timeout(REMOTE_MINUTES * 60_000);
    try {
      return await this.git(args, { failure }, AbortSignal.any([this.signal, late]));
    } catch (error) {
      throw late.aborted ? new MeasureError(`${failure}\nIt did not respond in ${REMOTE_MINUTES} minutes.`) : error;
    }
  }

  private git(args: string[], options: GitOptions = {}, signal = this.signal): Promise<string> {
    return runGit(this.root, [...PLAIN.flatMap((setting) => ['-c', setting]), ...args], signal, this.options(options));
  }

  private options(given: GitOptions): GitOptions {
    return { failure: `Git failed on ${this.name}. Fix the error below, and try again.`, ...given };
  }
}
