import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join, relative } from 'node:path';
import { MeasureError } from '../../core/errors.js';
import { cacheFolder, evictOld, markUsed } from '../../core/system/cache.js';
import { tryGit } from '../../core/system/git.js';
import { unfetchedFiles } from '../../core/system/lfs.js';
import type { BuildContext } from '../build/builds.js';
import { digestEnvironment } from '../build/environment.js';
import { digestOf } from '../build/file-set.js';
import { runBuild } from '../build/run-build.js';
import type { Scenario } from '../scenario/schema.js';
import { submodulesOf } from './borrow-commit.js';
import { Checkout } from './checkout.js';
import type { Commit } from './commit.js';
import { listFilters } from './filters.js';

type App = Scenario['app'];

/** Each holds a whole `node_modules`. */
const KEPT_CHECKOUTS = 3;

/** Names one app's build of one commit, with all that its checkout is given from the working tree and the machine. */
export async function buildKey({ root, id }: Commit, app: App, signal: AbortSignal): Promise<string> {
  const folders = [...new Set([app.cwd, app.native?.project ?? app.cwd])];
  const places = [...folders, app.dir].map((path) => path && relative(root, path));
  // What the working tree lacks, the checkout lacks too.
  const submodules = [...submodulesOf(root).values()].filter((path) => !existsSync(join(root, path, '.git')));
  const fromGit = [unfetchedFiles(root), submodules, listFilters(root), tryGit(root, 'describe', '--tags', id)];
  return digestOf([id, app.build, places, fromGit, await digestEnvironment(folders, app.inputEnv, signal)]);
}

/** The built folder of a `dir` app. Only the output is cached, so the checkout can go. */
export async function outputAt(
  commit: Commit,
  app: App & { dir: string },
  open: () => Promise<Checkout>,
  context: BuildContext,
  onBuild?: () => void,
): Promise<string> {
  const key = await buildKey(commit, app, context.signal);
  return context.builds.cached(key, commit.label, context, async (folder) => {
    const checkout = await open();
    const moved = checkout.moved(app);
    if (app.build !== undefined) {
      await checkout.prepare(app.cwd);
      onBuild?.();
      await runBuild(moved, app.build, context);
    }
    if (!existsSync(moved.dir))
      throw new MeasureError(
        `The commit's build did not produce ${relative(commit.root, app.dir)}. Check app.build and app.dir.`,
      );
    cpSync(moved.dir, folder, { recursive: true, dereference: true, filter: (path) => basename(path) !== '.git' });
    pointMapsHome(folder, checkout);
  });
}

/** A built checkout for a `start` app, which runs from it. Builds hold absolute paths, so it is made in place. */
export async function builtCheckoutAt(commit: Commit, app: App, context: BuildContext): Promise<string> {
  const [parent, prefix] = [cacheFolder('commit-apps'), `${await buildKey(commit, app, context.signal)}-`];
  const marker = (folder: string): string => join(folder, '.git', 'cv-bench-built');
  const found = readdirSync(parent)
    .map((name) => join(parent, name))
    .find((folder) => basename(folder).startsWith(prefix) && existsSync(marker(folder)));
  if (found && context.builds.reuse(found, commit.label, context)) {
    markUsed(found);
    return found;
  }
  // Another command may be running it, so it is only forgotten.
  if (found) rmSync(marker(found), { force: true });
  const checkout = await Checkout.make(commit, parent, prefix, context);
  try {
    await checkout.prepare(app.cwd);
    if (app.build !== undefined) await runBuild(checkout.moved(app), app.build, context);
  } catch (error) {
    await checkout.close();
    throw error;
  }
  checkout.keep();
  writeFileSync(marker(checkout.folder), '');
  evictOld(parent, KEPT_CHECKOUTS);
  return checkout.folder;
}

/** Some bundlers name sources by absolute path, and a file must have the same name on both sides to be compared. */
function pointMapsHome(output: string, { folder, commit }: Checkout): void {
  const inJson = (path: string): string => JSON.stringify(path).slice(1, -1);
  for (const name of readdirSync(output, { recursive: true, encoding: 'utf8' })) {
    if (!/\.[cm]?js\.map$/.test(name)) continue;
    const text = readFileSync(join(output, name), 'utf8');
    if (text.includes(inJson(folder)))
      writeFileSync(join(output, name), text.split(inJson(folder)).join(inJson(commit.root)));
  }
}
