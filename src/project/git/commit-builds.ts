import { createHash } from 'node:crypto';
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join, relative } from 'node:path';
import { MeasureError } from '../../core/errors.js';
import { cached, cacheFolder, evictOld, markUsed } from '../../core/system/cache.js';
import { unfetchedFiles } from '../../core/system/lfs.js';
import type { Watch } from '../../core/system/watch.js';
import { earlierBuild, runBuild } from '../build/built-folder.js';
import { BUILD_VARIABLES } from '../build/inputs-hash.js';
import type { Scenario } from '../scenario/schema.js';
import { submodulesOf } from './borrow-commit.js';
import { Checkout } from './checkout.js';
import type { Commit } from './commit.js';
import { localSettings } from './local-settings.js';

type App = Scenario['app'];

/** Each holds a whole `node_modules`. */
const KEPT_CHECKOUTS = 3;

/** Names one app's build of one commit. It does not depend on where the repository is. */
export function buildKey({ root, id }: Commit, { build, cwd, dir }: App): string {
  const settings = localSettings(root, cwd).map((file) => [relative(root, file), readFileSync(file, 'latin1')]);
  const variables = Object.entries(process.env).filter(([name]) => BUILD_VARIABLES.test(name));
  // What the working tree lacks, the checkout lacks too.
  const submodules = [...submodulesOf(root).values()].filter((path) => !existsSync(join(root, path, '.git')));
  const absent = [...unfetchedFiles(root), ...submodules];
  const all = [build, relative(root, cwd), dir && relative(root, dir), settings, variables.sort(), ...absent];
  return `${id.slice(0, 12)}-${createHash('sha256').update(JSON.stringify(all)).digest('hex').slice(0, 12)}`;
}

/** The built folder of a `dir` app. Only the output is cached, so the checkout can go. */
export function outputAt(
  commit: Commit,
  app: App & { dir: string },
  open: () => Promise<Checkout>,
  watch: Watch,
  onBuild?: () => void,
): Promise<string> {
  return cached('commit-builds', buildKey(commit, app), async (folder) => {
    const checkout = await open();
    const moved = checkout.moved(app);
    if (app.build !== undefined) {
      checkout.addSettings(app.cwd);
      // The commit may have been a working tree once, as it is in the main branch's CI job.
      const earlier = earlierBuild(moved, app.build, moved.dir);
      if (earlier) return cpSync(earlier, folder, { recursive: true });
      await checkout.prepare(app.cwd);
      onBuild?.();
      await runBuild(moved, app.build, watch);
    }
    if (!existsSync(moved.dir))
      throw new MeasureError(`The commit gave no ${relative(commit.root, app.dir)}. Check app.build and app.dir.`);
    cpSync(moved.dir, folder, { recursive: true, dereference: true, filter: (path) => basename(path) !== '.git' });
    pointMapsHome(folder, checkout);
  });
}

/** A built checkout for a `start` app, which runs from it. Builds hold absolute paths, so it is made in place. */
export async function builtCheckoutAt(commit: Commit, app: App, watch: Watch): Promise<string> {
  const [parent, prefix] = [cacheFolder('commit-apps'), `${buildKey(commit, app)}-`];
  const marker = (folder: string): string => join(folder, '.git', 'cv-bench-built');
  const found = readdirSync(parent).find((name) => name.startsWith(prefix) && existsSync(marker(join(parent, name))));
  if (found) {
    markUsed(join(parent, found));
    return join(parent, found);
  }
  const checkout = await Checkout.make(commit, parent, prefix, watch);
  try {
    await checkout.prepare(app.cwd);
    if (app.build !== undefined) await runBuild(checkout.moved(app), app.build, watch);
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
