import { setImmediate as endOfTurn } from 'node:timers/promises';

/**
 * Joins the batches that arrive in one turn of the event loop into one `save`, and settles them all with its outcome.
 * No timer is needed: the longer a save blocks, the more requests are waiting for the next one.
 */
export function groupCommits<Item>(save: (items: Item[]) => void): (batch: Item[]) => Promise<void> {
  let batches: Item[][] = [];
  let commit: Promise<void> | undefined;

  return (batch) => {
    batches.push(batch);
    return (commit ??= endOfTurn().then(() => {
      const items = batches.flat();
      batches = [];
      commit = undefined;
      save(items);
    }));
  };
}
