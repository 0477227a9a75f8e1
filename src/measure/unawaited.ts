import type { Assessment } from '../analyse/verdict/assess.js';
import {
  findAddedRequests,
  firstTimelineOf,
  framesOfWait,
  nameOfRequest,
  type RequestsInWait,
} from '../analyse/waits/side-requests.js';
import { MeasureError } from '../core/errors.js';
import type { Run } from '../core/run/run.js';
import type { Sides } from '../core/run/sides.js';
import type { Measurement } from './measurement.js';
import type { WithheldOutcome } from './targets/replay/withholding.js';

const MAX_WAITS = 4;
/** How many are tried alone, when the wait needs some of them. */
const MAX_ALONE = 3;

/**
 * Where new downloads make a wait late, replays the head without their answers. Those that the wait turns out not to need,
 * such as a prefetch or an `async` script, are taken out of it on every side that is still being measured.
 */
export async function discountUnawaited(runs: Sides<Run>, sides: Measurement[], assessment: Assessment): Promise<void> {
  const head = sides.find(({ run }) => run === runs.head);
  if (!head) return;
  for (const wait of findAddedRequests(runs, assessment).slice(0, MAX_WAITS)) {
    const names = await findUnawaited(head, wait);
    for (const side of names.length > 0 ? sides : []) side.markUnawaited({ ...wait, names });
  }
}

async function findUnawaited(head: Measurement, { waiters, names }: RequestsInWait): Promise<string[]> {
  const spans = firstTimelineOf(head.run);
  const scripts = spans.flatMap(({ requests = [] }) => requests).filter(({ kind }) => kind === 'script');
  const without = (some: string[]): Promise<WithheldOutcome | undefined> =>
    head.withhold({ waiters, names: some, ...framesOfWait(spans, waiters) }).catch((error: unknown) => {
      if (error instanceof MeasureError && !head.session.signal.aborted) return undefined;
      throw error;
    });
  let control: Promise<WithheldOutcome | undefined> | undefined;
  const spare = async (some: string[]): Promise<string[]> => {
    const outcome = await without(some);
    if (!outcome?.ended) return [];
    if (!scripts.some(({ url }) => some.includes(nameOfRequest(url)))) return outcome.names;
    const usual = await (control ??= without([]));
    return usual && outcome.mounted >= usual.mounted ? outcome.names : [];
  };

  let found = await spare(names);
  if (found.length > 0 || names.length === 1) return found;
  for (const name of names.slice(0, MAX_ALONE)) {
    const more = await spare([...found, name]);
    if (more.length > found.length) found = more;
  }
  return found;
}
