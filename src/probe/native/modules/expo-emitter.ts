type Listener = (...args: unknown[]) => void;

const listeners = new WeakMap<object, Map<string, Set<Listener>>>();

function listenersOf(emitter: object, event: string): Set<Listener> {
  const events = listeners.get(emitter) ?? new Map<string, Set<Listener>>();
  const found = events.get(event) ?? new Set();
  listeners.set(emitter, events.set(event, found));
  return found;
}

/** The base of Expo's modules and shared objects. Libraries extend it, so it keeps nothing on the instance. */
export class ExpoEmitter {
  addListener(event: string, listener: Listener): { remove(): void } {
    listenersOf(this, event).add(listener);
    return { remove: () => this.removeListener(event, listener) };
  }

  removeListener(event: string, listener: Listener): void {
    listenersOf(this, event).delete(listener);
  }

  removeAllListeners(event: string): void {
    listenersOf(this, event).clear();
  }

  listenerCount(event: string): number {
    return listenersOf(this, event).size;
  }

  emit(event: string, ...args: unknown[]): void {
    for (const listener of [...listenersOf(this, event)]) listener(...args);
  }
}

export class ExpoSharedObject extends ExpoEmitter {
  release(): void {
    listeners.delete(this);
  }
}
