import type { HostOwner } from '../owner.js';
import type { Shape } from '../shape.js';
import { ExpoSharedObject } from './expo-emitter.js';

/** As on a device, the answer comes in a task of its own, so a loop that asks again and again cannot stop time. */
export function later<T>(owner: HostOwner, answer: T): Promise<T> {
  return new Promise((resolve) => owner.post(() => resolve(answer)));
}

export function emptyMembers(members: Record<string, Shape>, owner: HostOwner): Record<string, unknown> {
  return Object.fromEntries(Object.entries(members).map(([name, shape]) => [name, emptyAnswer(shape, owner)]));
}

/** The emptiest value of a shape: no text, no items, nought and false. */
export function emptyAnswer(shape: Shape, owner: HostOwner, named?: (name: string) => unknown): unknown {
  switch (shape.kind) {
    case 'value':
      return Array.isArray(shape.value) ? [] : shape.value;
    case 'this':
      return undefined;
    case 'named':
      return named?.(shape.name);
    case 'object':
      return emptyMembers(shape.members, owner);
    case 'promise':
      return later(owner, emptyAnswer(shape.of, owner, named));
    case 'class': {
      const Made = class extends ExpoSharedObject {};
      const members = emptyMembers(shape.members, owner);
      // Static methods are declared like the others. Expo's subclasses assign to what a device makes read-only.
      for (const [key, member] of Object.entries(members))
        if (typeof member === 'function') Reflect.set(Made, key, member);
      Object.assign(Made.prototype, members);
      return Made;
    }
    case 'function':
      return function (this: unknown, ...args: unknown[]) {
        const { callback } = shape;
        const done = callback && args[callback.at];
        if (typeof done === 'function')
          owner.post(() => done(...(callback?.with ?? []).map((each) => emptyAnswer(each, owner))));
        return shape.returns.kind === 'this' ? this : emptyAnswer(shape.returns, owner, named);
      };
  }
}
