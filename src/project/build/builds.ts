import { existsSync } from 'node:fs';
import { join, relative } from 'node:path';
import { cached, cacheFolder, evictOld } from '../../core/system/cache.js';
import { Scope } from '../../core/system/scope.js';
import { openScratch } from '../../core/system/scratch.js';
import type { Watch } from '../../core/system/watch.js';
import { isInside } from '../git/re-root.js';
import { requireLockedPackages } from '../packages/lock-check.js';
import type { Scenario } from '../scenario/schema.js';
import { aloneIn } from './build-lock.js';
import { listInputs, listOutput } from './declared-inputs.js';
import { digestEnvironment } from './environment.js';
import { digestOf, type FileSet } from './file-set.js';

/** What work that builds an app needs. */
export interface BuildContext extends Watch {
  builds: Builds;
}

/** How an app is built. */
export interface Recipe {
  /** All that decides its result, beside files and the environment. */
  settings: unknown;
  /** Where its commands run. */
  folders: string[];
  /** Fills an empty folder. `declared` is given where a tool's own cache may be used. */
  make(folder: string, declared?: Declared): Promise<void>;
}

/** What a build reads, by the user's word. */
export interface Declared {
  inputs: FileSet;
  /** A digest of all the rest. */
  environment: string;
}

/**
 * The builds of one command, which makes each once. An earlier command's build is used only where its source is known:
 * it is a commit's, or the user has declared its inputs.
 */
export class Builds {
  private readonly scope = new Scope();
  private readonly known = new Map<string, Promise<string>>();
  private readonly reused = new Set<string>();

  /**
   * `varying` is for a copy of an app that is built again and again: all that differs between its builds. `watched` is
   * the same for a working tree, whose declared inputs come first.
   */
  constructor(
    private mayReuse = true,
    private readonly varying?: Declared,
    private readonly watched?: Declared,
  ) {}

  /** The folder that holds an app's build. */
  get(app: Scenario['app'], recipe: Recipe, watch: Watch): Promise<string> {
    const { inputs, commit, dir } = app;
    const folders = [...recipe.folders, ...(dir === undefined ? [] : [dir])];
    return this.once([recipe.settings, folders, inputs], async () => {
      if (commit) {
        const key = digestOf([commit.key, recipe.settings]);
        return this.cached(key, commit.label, watch, (folder) => aloneIn(folders, watch, () => recipe.make(folder)));
      }
      if (this.varying) return this.afresh(recipe);
      for (const folder of new Set(recipe.folders)) await requireLockedPackages(folder);
      return aloneIn(folders, watch, () => (inputs ? this.declared(app, inputs, recipe, watch) : this.afresh(recipe)));
    });
  }

  /** Failures are remembered too, so that a broken build is tried once for all its scenarios. */
  once(identity: unknown, build: () => Promise<string>): Promise<string> {
    const id = JSON.stringify(identity);
    const built = this.known.get(id) ?? build();
    this.known.set(id, built);
    return built;
  }

  /** An earlier command's build under this key, or else a new one. `holds` says whether that may be kept. */
  async cached(
    key: string,
    label: string,
    watch: Watch,
    fill: (folder: string) => Promise<void>,
    holds?: () => Promise<boolean>,
  ): Promise<string> {
    const entry = join(cacheFolder('builds'), key);
    const refill = !(existsSync(entry) && this.reuse(entry, label, watch));
    return cached('builds', key, fill, { holds, refill });
  }

  /** Whether an earlier command's build may be used. If so, it counts as used, and the user is told. */
  reuse(folder: string, label: string, watch: Watch): boolean {
    if (!this.mayReuse) return false;
    this.reused.add(folder);
    watch.note(`Using the cached build of ${label}. --no-cache builds it again.`);
    return true;
  }

  isReused(path: string): boolean {
    return [...this.reused].some((folder) => isInside(folder, path));
  }

  /** From here on, all that came from the cache is built again. */
  async stopReusing(): Promise<void> {
    this.mayReuse = false;
    for (const [id, built] of this.known) if (this.reused.has(await built.catch(() => ''))) this.known.delete(id);
    this.reused.clear();
  }

  close(): Promise<void> {
    return this.scope.close();
  }

  private async afresh(recipe: Recipe): Promise<string> {
    const parent = cacheFolder('fresh-builds');
    evictOld(parent, 0);
    const { folder } = this.scope.own(openScratch(join(parent, 'build-')));
    await recipe.make(folder, this.varying ?? this.watched);
    return folder;
  }

  private async declared(app: Scenario['app'], paths: string[], recipe: Recipe, watch: Watch): Promise<string> {
    const { signal } = watch;
    const readEnvironment = async (): Promise<string> =>
      digestOf([recipe.settings, await digestEnvironment(recipe.folders, app.inputEnv, signal)]);
    const [inputs, environment] = [listInputs(app, paths, recipe.folders), await readEnvironment()];
    const key = digestOf([recipe.folders, app.dir, environment, await inputs.digest(signal)]);
    const before = app.dir === undefined ? undefined : listOutput(app.dir);
    const holds = async (): Promise<boolean> => {
      const touched = listInputs(app, paths, recipe.folders).touchedSince(inputs);
      // It is served with the output, and nothing would notice an edit to it.
      const left =
        app.dir &&
        before &&
        listOutput(app.dir)
          .untouchedSince(before)
          .find((path) => !inputs.files.has(path));
      if (touched)
        watch.note(`This build is not cached: its input ${relative(app.cwd, touched)} changed while it ran.`);
      else if (left)
        watch.note(
          `This build is not cached: it did not write ${relative(app.cwd, left)}. List that in app.inputs, or remove it.`,
        );
      return !touched && !left && (await readEnvironment()) === environment;
    };
    const declared = this.mayReuse ? { inputs, environment } : undefined;
    return this.cached(key, 'the working tree', watch, (folder) => recipe.make(folder, declared), holds);
  }
}

export async function withBuilds<T>(
  { cache }: { cache?: boolean | undefined },
  { signal, note }: Watch,
  work: (context: BuildContext) => Promise<T>,
): Promise<T> {
  const builds = new Builds(cache);
  return work({ signal, note, builds }).finally(() => builds.close());
}
