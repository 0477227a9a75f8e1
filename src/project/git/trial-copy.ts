import { appendFileSync, existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { LOCKFILE, undo, type FileVersions, type Hunk } from '../../analyse/experiment/hunks.js';
import { cacheFolder } from '../../core/system/cache.js';
import { runGit } from '../../core/system/git.js';
import type { Watch } from '../../core/system/watch.js';
import { Builds } from '../build/builds.js';
import { digestOf, FileSet } from '../build/file-set.js';
import { findPackageManager } from '../packages/manager.js';
import type { Scenario } from '../scenario/schema.js';
import { Checkout } from './checkout.js';
import { listChangedFiles, type Commit } from './commit.js';
import { readWorkingFile } from './diff.js';
import { runInstall } from './install-scripts.js';
import { isInside } from './re-root.js';

const DEPENDENCIES = /"(\w*[dD]ependencies|overrides|resolutions)"\s*:\s*\{[^}]*\}/g;

/** A copy of the head in which hunks are undone. It stays in one place, so that a bundler's own cache stays warm. */
export class TrialCopy {
  /** What the packages that are there were installed from. */
  private installed: string;

  private constructor(
    private readonly checkout: Checkout,
    private readonly files: FileVersions[],
    private readonly watch: Watch,
  ) {
    this.installed = this.digestPackages([]);
  }

  /** `commit` is the head, or the one under the working tree. */
  static async make(commit: Commit, isWorkingTree: boolean, files: FileVersions[], watch: Watch): Promise<TrialCopy> {
    const checkout = await Checkout.make(commit, cacheFolder('checkouts'), 'trial-', watch);
    const copy = new TrialCopy(checkout, files, watch);
    // What the working tree has put back as the base had it is in no hunk.
    const edited = isWorkingTree ? (listChangedFiles(commit.root, commit.id) ?? []) : [];
    for (const file of edited)
      if (readWorkingFile(checkout.folder, file) !== undefined) copy.write(file, readWorkingFile(commit.root, file));
    for (const { file, after } of files) copy.write(file, after);
    return copy;
  }

  /** The app with just these hunks undone, and the builds to make it with. */
  async withUndone(
    app: Scenario['app'],
    hunks: Hunk[],
    isBuilt: boolean,
  ): Promise<{ app: Scenario['app']; builds: Builds }> {
    const { checkout } = this;
    const folder = app.native?.project ?? app.cwd;
    for (const each of isBuilt ? [folder, app.cwd] : []) await checkout.prepare(each);
    const packages = this.digestPackages(hunks);
    const needsInstall = isBuilt && packages !== this.installed;
    // An install may have rewritten the lockfile to suit the manifest.
    this.writeAll(hunks, (file) => needsInstall || !LOCKFILE.test(file));
    if (needsInstall) await this.install(checkout.moved(folder), packages);
    const inputs = new FileSet(
      this.files.map(({ file }) => join(checkout.folder, file)),
      { skips: () => false, follows: () => false },
    );
    return {
      app: { ...checkout.moved(app), inputs: undefined },
      builds: new Builds(false, { inputs, environment: this.installed }),
    };
  }

  /** For `git apply`, in the root of the repository. */
  async patch(hunks: Hunk[]): Promise<string> {
    const { folder } = this.checkout;
    const git = (args: string[], input?: string): Promise<string> =>
      runGit(folder, args, new AbortController().signal, { ...(input && { input }) });
    const names = [...new Set(hunks.map(({ file }) => file))].map((file) => `${file}\0`).join('');
    const tree = async (undone: Hunk[]): Promise<string> => {
      this.writeAll(undone, () => true);
      await git(['update-index', '--add', '--remove', '-z', '--stdin'], names);
      return git(['write-tree']);
    };
    const trees = [await tree([]), await tree(hunks)];
    const diff = async (): Promise<string> => `${await git(['diff-tree', '--patch', '--binary', ...trees])}\n`;
    const text = await diff();
    if (!text.includes('\uFFFD')) return text;
    // A patch is stored as text, so one with bytes that are not UTF-8 is made as for binary files.
    mkdirSync(join(folder, '.git', 'info'), { recursive: true });
    appendFileSync(join(folder, '.git', 'info', 'attributes'), '\n* -diff\n');
    return diff();
  }

  close(): Promise<void> {
    return this.checkout.close();
  }

  private async install(folder: string, packages: string): Promise<void> {
    const { root, name, isBerry } = await findPackageManager(folder, this.checkout.folder);
    if (!existsSync(join(root, 'node_modules')) && !isBerry) return;
    // One of several new versions may be undone, which no lockfile of either side has.
    const flags = {
      npm: '--include=dev --no-audit --no-fund',
      pnpm: '--no-frozen-lockfile',
      yarn: isBerry ? '--no-immutable' : '',
      bun: '',
    };
    const command = `${name} install ${flags[name]}`.trim();
    this.watch.note(`Installing for the experiment: ${command}`);
    this.installed = '';
    await runInstall('The install', command, root, this.watch);
    this.installed = packages;
  }

  private digestPackages(hunks: Hunk[]): string {
    return digestOf(
      this.files.flatMap((versions) => {
        const { file } = versions;
        const text = (): string | undefined =>
          undo(
            versions,
            hunks.filter((hunk) => hunk.file === file),
          );
        if (file.endsWith('package.json')) return text()?.match(DEPENDENCIES) ?? [];
        return LOCKFILE.test(file) || file.endsWith('.patch') ? [text() ?? ''] : [];
      }),
    );
  }

  private writeAll(hunks: Hunk[], isWanted: (file: string) => boolean): void {
    const bytesOf = (versions: FileVersions): string | undefined =>
      undo(
        versions,
        hunks.filter(({ file }) => file === versions.file),
      );
    for (const versions of this.files.filter(({ file }) => isWanted(file))) {
      // A file that gets its old name back keeps its edits, or the new name would be taken for their cause.
      const [bytes, moved] = [bytesOf(versions), this.files.find(({ movedFrom }) => movedFrom === versions.file)];
      this.write(versions.file, moved && bytes ? bytesOf(moved) : bytes);
    }
  }

  /** A file that stays as it is keeps its time, which bundlers go by. */
  private write(file: string, bytes: string | undefined): void {
    const { folder } = this.checkout;
    const path = join(folder, file);
    if (!isInside(folder, path) || readWorkingFile(folder, file) === bytes) return;
    // A link in its place could lead out of the copy.
    if (bytes === undefined || readWorkingFile(folder, file) === undefined)
      rmSync(path, { force: true, recursive: true });
    if (bytes === undefined) return;
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, bytes, 'latin1');
  }
}
