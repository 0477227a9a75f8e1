import type { VirtualClock } from '../../clock/virtual-clock.js';
import { patchCall } from '../patch.js';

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

  /** `atOnce` gives results as they come. The clock still waits. */
  constructor(
    private readonly clock: VirtualClock,
    private readonly atOnce: boolean,
  ) {}

  hold<T>(what: string, work: Promise<T>): Promise<T> {
    const held: Held = { what };
    this.held.push(held);
    return new Promise((resolve, reject) => {
      const ended = (deliver: () => void): void => {
        held.deliver = deliver;
        if (this.atOnce) deliver();
      };
      work.then(
        (value) => ended(() => resolve(value)),
        (error: unknown) => ended(() => reject(error)),
      );
    });
  }

  /** For work whose result reaches the app by another way. */
  waitFor(what: string, work: Promise<unknown>): void {
    this.hold(what, work).catch(() => undefined);
  }

  /** Holds what each call of an asynchronous method returns. */
  holdCalls(owner: object | undefined, names: string[]): void {
    for (const name of names)
      patchCall(owner, name, (call, args) => this.hold(name, call(...args) as Promise<unknown>));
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
