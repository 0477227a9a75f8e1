import { groupBy } from '../../../../../server/tape/group-by.js';
import { startOf, type Entry } from './har-entry.js';

/** The page and its worker time a request each by itself. */
const CLOCK_SLACK_MS = 50;
/** A worker may answer from its cache first, and ask the server afterwards. */
const MAX_REVALIDATION_DELAY_MS = 1000;

/** A request that a service worker passed on is in a file twice: as the page's, and as the worker's. This makes one of each pair. */
export function mergeWorkerRequests(entries: Entry[]): Entry[] {
  const merged = new Map<Entry, Entry | undefined>();
  for (const same of groupBy(entries, ({ request }) => `${request.method} ${request.url}`).values()) {
    const inOrder = same.toSorted((a, b) => startOf(a) - startOf(b));
    const fetched = inOrder.filter(({ response }) => !response._fetchedViaServiceWorker).reverse();
    const nextStart = (): number => fetched.slice(-1).map(startOf)[0] ?? Infinity;
    for (const page of inOrder.filter(({ response }) => response._fetchedViaServiceWorker)) {
      while (nextStart() < startOf(page) - CLOCK_SLACK_MS) fetched.pop();
      const worker = nextStart() <= startOf(page) + (page.time ?? 0) + MAX_REVALIDATION_DELAY_MS && fetched.pop();
      if (!worker) continue;
      merged.set(worker, undefined);
      // A body that the worker passes on unread is seen only where it arrives.
      if (worker.response.content.text) merged.set(page, { ...page, response: worker.response });
    }
  }
  return entries.flatMap((entry) => (merged.has(entry) ? (merged.get(entry) ?? []) : entry));
}
