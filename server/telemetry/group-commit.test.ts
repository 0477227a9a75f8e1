import { expect, test, vi } from 'vitest';
import { groupCommits } from './group-commit.js';

test('saves the batches of one turn together', async () => {
  const save = vi.fn();
  const store = groupCommits<number>(save);
  await Promise.all([store([1, 2]), store([3])]);
  await store([4]);
  expect(save.mock.calls).toEqual([[[1, 2, 3]], [[4]]]);
});

test('fails every batch of a failed save, and carries none into the next', async () => {
  const save = vi.fn().mockImplementationOnce(() => {
    throw new Error('disk full');
  });
  const store = groupCommits<number>(save);
  const outcomes = await Promise.allSettled([store([1]), store([2])]);
  expect(outcomes.map(({ status }) => status)).toEqual(['rejected', 'rejected']);
  await store([3]);
  expect(save).toHaveBeenLastCalledWith([3]);
});
