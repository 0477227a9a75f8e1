import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod';
import { cacheFolder, evictOld, markUsed } from '../../../../core/system/cache.js';
import { withScratch } from '../../../../core/system/scratch.js';
import type { Declared } from '../../../../project/build/builds.js';
import { digestOf } from '../../../../project/build/file-set.js';
import { readJson } from '../../../../project/packages/manifest.js';

const KEPT_CACHES = 8;
const stateSchema = z.object({ modules: z.array(z.string()), others: z.string() });

/**
 * Gives `bundle` a temp folder with Metro's transforms from the last build. Metro notices an edit to a module, and none
 * to anything else that a transform reads, so they are kept only while the other inputs and the environment stay the
 * same. `bundle` gives the paths of its modules.
 * https://github.com/facebook/metro/blob/13e3bbe6a712510f30b3672ab904fe93bf1e44a9/packages/metro/src/DeltaBundler/getTransformCacheKey.js
 */
export async function withMetroCache(
  project: string,
  { inputs, environment }: Declared,
  signal: AbortSignal,
  bundle: (temp: string) => Promise<string[]>,
): Promise<void> {
  const parent = cacheFolder('metro');
  const kept = join(parent, digestOf([project, environment]));
  const digestOthers = (modules: string[]): Promise<string> => {
    const bundled = new Set(modules);
    return inputs.digest(signal, (path) => !bundled.has(path));
  };
  await withScratch(join(parent, 'partial-'), async (temp) => {
    const state = readJson(join(kept, 'state.json'), stateSchema);
    if (state && state.others === (await digestOthers(state.modules))) {
      rmSync(temp, { recursive: true });
      renameSync(kept, temp);
    }
    try {
      const modules = (await bundle(temp)).filter((path) => inputs.files.has(path));
      writeFileSync(join(temp, 'state.json'), JSON.stringify({ modules, others: await digestOthers(modules) }));
    } finally {
      // After a syntax error it has the state that it came with, if any.
      rmSync(kept, { recursive: true, force: true });
      renameSync(temp, kept);
      markUsed(kept);
      evictOld(parent, KEPT_CACHES);
    }
  });
}
