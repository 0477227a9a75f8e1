import type { Watch } from '../core/system/watch.js';
import { fetchQueuedHeads, isInQueue } from '../project/ci/queue.js';
import { trailersBetween, type Commit } from '../project/git/commit.js';
import { ACCEPT_TRAILER } from './accept.js';

/** The values of the accept trailer in a change's commits, oldest first, also where a merge queue has squashed them. */
export async function findAcceptTrailers(
  base: Commit,
  head: Commit,
  env: NodeJS.ProcessEnv,
  watch: Watch,
): Promise<string[]> {
  const queued = await fetchQueuedHeads(base, head, env, watch);
  return [
    ...queued.flatMap((original) => trailersBetween(base, original, ACCEPT_TRAILER)),
    ...trailersBetween(base, head, ACCEPT_TRAILER, isInQueue(env)),
  ];
}
