import { statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { runGit } from '../../core/system/git.js';
import { isOwnOutput } from '../../core/system/own-output.js';
import { FileSet } from '../build/file-set.js';
import { localSettings } from './local-settings.js';
import { isInside } from './re-root.js';

/** Watching a tree would take a watcher for each of its folders, `node_modules` too, and git knows which matter. */
const POLL_MS = 250;

/** Tells which files of a working tree are saved. Those that git ignores, and those in `outputs`, are left out. */
export class Saves {
  private stamps = new Map<string, string>();

  private constructor(
    private readonly root: string,
    private readonly outputs: string[],
    private readonly signal: AbortSignal,
  ) {}

  static async watch(root: string, outputs: string[], signal: AbortSignal): Promise<Saves> {
    const saves = new Saves(root, outputs, signal);
    await saves.look();
    return saves;
  }

  /** Those since this last resolved, from the root of the repository. */
  async next(): Promise<string[]> {
    for (;;) {
      const saved = await this.look();
      if (saved.length > 0) return saved;
      await sleep(POLL_MS, undefined, { signal: this.signal });
    }
  }

  /** All that it watches, and the local settings beside each package.json, which git may ignore. */
  files(): FileSet {
    const paths = [...this.stamps.keys()].map((file) => join(this.root, file)).filter((path) => this.isSource(path));
    const settings = paths.flatMap((path) =>
      basename(path) === 'package.json' ? localSettings(this.root, dirname(path)) : [],
    );
    return new FileSet([...paths, ...settings], {
      skips: (_, name) => name === '.git' || name === 'node_modules',
      follows: () => false,
    });
  }

  private async look(): Promise<string[]> {
    const { root, stamps: before } = this;
    const names = await runGit(root, ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], this.signal);
    const stampOf = (file: string): string => {
      const stats = statSync(join(root, file), { throwIfNoEntry: false });
      return stats?.isFile() ? `${stats.mtimeMs} ${stats.size}` : '';
    };
    this.stamps = new Map(names.split('\0').map((file) => [file, stampOf(file)]));
    return [...new Set([...this.stamps.keys(), ...before.keys()])].filter(
      (file) => this.stamps.get(file) !== before.get(file) && this.isSource(join(root, file)),
    );
  }

  private isSource(path: string): boolean {
    return !isOwnOutput(path) && !this.outputs.some((folder) => isInside(folder, path));
  }
}
