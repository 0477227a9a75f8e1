import { seededRandom } from '../../../server/random.js';

/** Replaces `performance.now` and `Date`. `read` is told which of them is asking. */
export function installTime(read: (api: string) => number, epochMs: () => number): void {
  const RealDate = Date;
  const now = (): number => Math.floor(epochMs() + read('Date.now'));
  RealDate.now = now;
  globalThis.Date = new Proxy(RealDate, {
    construct: (target, args, newTarget) =>
      Reflect.construct(target, args.length > 0 ? args : [now()], newTarget) as object,
    apply: () => new RealDate(now()).toString(),
  });
  RealDate.prototype.constructor = globalThis.Date;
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
