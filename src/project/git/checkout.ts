import { copyFileSync, existsSync, mkdirSync, mkdtempSync, realpathSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { Watch } from '../../core/system/watch.js';
import { cleanUpIfKilled } from '../../core/system/watchdog.js';
import { borrowCommit } from './borrow-commit.js';
import type { Commit } from './commit.js';
import { Dependencies } from './dependencies.js';
import { localSettings } from './local-settings.js';
import { reRoot } from './re-root.js';

/** A commit's files, in a folder of their own. */
export class Checkout {
  /** Lets the folder outlive this process. */
  readonly keep: () => void;
  private readonly dependencies: Dependencies;
  private readonly prepared = new Map<string, Promise<void>>();

  private constructor(
    readonly commit: Commit,
    readonly folder: string,
    watch: Watch,
  ) {
    this.keep = cleanUpIfKilled(folder);
    this.dependencies = new Dependencies(commit, folder, watch);
  }

  /** The folder's name begins with `prefix`. */
  static async make(commit: Commit, parent: string, prefix: string, watch: Watch): Promise<Checkout> {
    watch.note(`Checking out ${commit.label}`);
    // Bundlers write real paths into source maps.
    const checkout = new Checkout(commit, realpathSync(mkdtempSync(join(parent, prefix))), watch);
    try {
      await borrowCommit(commit, checkout.folder, watch);
    } catch (error) {
      await checkout.close();
      throw error;
    }
    return checkout;
  }

  /** The same paths as in the working tree, but here. */
  moved<T>(value: T): T {
    return reRoot(value, this.commit.root, this.folder);
  }

  /** Adds what the app in this folder of the working tree needs and git does not hold. */
  prepare(appFolder: string): Promise<void> {
    const work = this.prepared.get(appFolder) ?? this.addUntracked(appFolder);
    this.prepared.set(appFolder, work);
    return work;
  }

  async close(): Promise<void> {
    await rm(this.folder, { recursive: true, force: true, maxRetries: 3 });
    this.keep();
  }

  private async addUntracked(appFolder: string): Promise<void> {
    mkdirSync(this.moved(appFolder), { recursive: true });
    for (const file of localSettings(this.commit.root, appFolder)) {
      const copy = this.moved(file);
      if (!existsSync(copy)) copyFileSync(file, copy);
    }
    await this.dependencies.addFor(this.moved(appFolder));
  }
}
