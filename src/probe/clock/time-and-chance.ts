import { seededRandom } from '../../../server/random.js';
import { installDate } from './date.js';

/** Replaces `performance.now`, and all that tells the date. `read` is told which of them is asking. */
export function installTime(read: (api: string) => number, epochMs: () => number): void {
  installDate(() => Math.floor(epochMs() + read('Date.now')));
  Object.defineProperties(performance, {
    now: { value: () => read('performance.now'), writable: true, configurable: true },
    timeOrigin: { get: epochMs, configurable: true },
  });
}

export function installChance(seed: number): void {
  const random = seededRandom(seed);
  Math.random = random;
  if (typeof crypto === 'undefined') return;
  Object.assign(crypto, {
    getRandomValues(array: ArrayBufferView): ArrayBufferView {
      const bytes = new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
      for (let index = 0; index < bytes.length; index++) bytes[index] = random() * 256;
      return array;
    },
    randomUUID: () =>
      'xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx'.replace(/x/g, () => Math.floor(random() * 16).toString(16)),
  });
}
