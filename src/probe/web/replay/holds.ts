import type { VirtualClock } from '../../clock/virtual-clock.js';

interface Held {
  what: string;
  /** Set once the real work has ended. */
  deliver?: () => void;
  /** It took too long, so the clock no longer waits for it. */
  abandoned?: boolean;
}

/** Real asynchronous work. The clock waits for it, and its results arrive at the next frame, in the order asked for. */
export class Holds {
  private held: Held[] = [];

  constructor(private readonly clock: VirtualClock) {}

  hold<T>(what: string, work: Promise<T>): Promise<T> {
    const held: Held = { what };
    this.held.push(held);
    return new Promise((resolve, reject) => {
      work.then(
        (value) => (held.deliver = () => resolve(value)),
        (error: unknown) => (held.deliver = () => reject(error)),
      );
    });
  }

  /** Holds what each call of an asynchronous method returns. */
  holdCalls(owner: object | undefined, names: string[]): void {
    for (const name of names) {
      const original: unknown = owner && Reflect.get(owner, name);
      if (!owner || typeof original !== 'function') continue;
      const held = new Proxy(original, {
        apply: (target, self, args) => this.hold(name, Reflect.apply(target, self, args) as Promise<unknown>),
      });
      Reflect.set(owner, name, held);
    }
  }

  waitingFor(): string[] {
    return this.held.filter(({ deliver, abandoned }) => !deliver && !abandoned).map(({ what }) => what);
  }

  abandon(): void {
    for (const held of this.held) held.abandoned = true;
  }

  /** Queues the results that are in, at the start of the frame. */
  release(): void {
    for (const { deliver } of this.held) if (deliver) this.clock.schedule(this.clock.taskMs, deliver);
    this.held = this.held.filter(({ deliver }) => !deliver);
  }
}
