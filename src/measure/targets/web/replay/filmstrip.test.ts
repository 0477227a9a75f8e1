import { expect, it, onTestFinished, vi } from 'vitest';
import { Filmstrip } from './filmstrip.js';

/** Takes three pictures from a browser that gives these answers in turn. It never gives an empty one. */
async function picturesFrom(answers: string[]) {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const cdp = { send: (_, __, data = answers.shift()) => new Promise((resolve) => data && resolve({ data })) };
  const filmstrip = new Filmstrip({ cdp, guard: (work) => work } as never);
  for (const frames of [1, 2, 3]) await Promise.all([filmstrip.take(frames), vi.runAllTimersAsync()]);
  return filmstrip.pictures?.map(({ webp }) => webp);
}

it('asks again for a picture that does not come', async () => {
  expect(await picturesFrom(['a', '', 'b', 'c'])).toEqual(['a', 'b', 'c']);
});

it('goes on without pictures when one never comes', async () => {
  expect(await picturesFrom(['a', '', '', 'c'])).toBeUndefined();
});
