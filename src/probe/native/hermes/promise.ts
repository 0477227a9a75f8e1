type Reaction = ((value: unknown) => unknown) | null | undefined;
type Settle = (value: unknown) => void;

const [PENDING, FULFILLED, REJECTED] = [0, 1, 2];
let jobs: (() => void)[] = [];

/** The reasons of the rejections that nothing has handled yet. */
export const unhandled = new Map<QueuedPromise, unknown>();

export function runMicrotasks(): void {
  while (jobs.length > 0) {
    const due = jobs;
    jobs = [];
    for (const job of due) job();
  }
}

/**
 * Hermes's own Promise is JavaScript too, but settles in another order than V8's, on a queue that a replay cannot
 * drain. This one takes the same number of turns as the language's.
 */
export class QueuedPromise {
  private state = PENDING;
  private value: unknown;
  private waiting: (() => void)[] | undefined;

  constructor(executor: (resolve: Settle, reject: Settle) => void) {
    this.follow(executor);
  }

  then(fulfilled?: Reaction, rejected?: Reaction): QueuedPromise {
    if (this.state === REJECTED) unhandled.delete(this);
    return new QueuedPromise((resolve, reject) => {
      const react = (): void => {
        const reaction = this.state === FULFILLED ? fulfilled : rejected;
        if (typeof reaction !== 'function') return (this.state === FULFILLED ? resolve : reject)(this.value);
        try {
          resolve(reaction(this.value));
        } catch (error) {
          reject(error);
        }
      };
      (this.state === PENDING ? (this.waiting ??= []) : jobs).push(react);
    });
  }

  catch(rejected?: Reaction): QueuedPromise {
    return this.then(undefined, rejected);
  }

  finally(last?: () => unknown): QueuedPromise {
    if (typeof last !== 'function') return this.then();
    const then = (pass: (value: unknown) => unknown) => (value: unknown) =>
      QueuedPromise.resolve(last()).then(() => pass(value));
    return this.then(
      then((value) => value),
      then((error) => {
        throw error;
      }),
    );
  }

  static resolve(value?: unknown): QueuedPromise {
    return value instanceof QueuedPromise ? value : new QueuedPromise((resolve) => resolve(value));
  }

  static reject(error?: unknown): QueuedPromise {
    return new QueuedPromise((_, reject) => reject(error));
  }

  static race(all: Iterable<unknown>): QueuedPromise {
    return new QueuedPromise((resolve, reject) =>
      [...all].forEach((each) => QueuedPromise.resolve(each).then(resolve, reject)),
    );
  }

  static all(all: Iterable<unknown>): QueuedPromise {
    return new QueuedPromise((resolve, reject) => gather(all, resolve, (keep) => [keep, reject]));
  }

  static allSettled(all: Iterable<unknown>): QueuedPromise {
    return new QueuedPromise((resolve) =>
      gather(all, resolve, (keep) => [
        (value) => keep({ status: 'fulfilled', value }),
        (reason) => keep({ status: 'rejected', reason }),
      ]),
    );
  }

  static any(all: Iterable<unknown>): QueuedPromise {
    return new QueuedPromise((resolve, reject) =>
      gather(
        all,
        (errors) => reject(new AggregateError(errors, 'All promises were rejected')),
        (keep) => [resolve, keep],
      ),
    );
  }

  private follow(executor: (resolve: Settle, reject: Settle) => void): void {
    let isDone = false;
    const reject: Settle = (error) => {
      if (!isDone) this.settle(REJECTED, error);
      isDone = true;
    };
    try {
      executor((value) => {
        if (isDone) return;
        const then: unknown =
          (typeof value === 'object' && value !== null) || typeof value === 'function'
            ? Reflect.get(value, 'then')
            : undefined;
        isDone = true;
        if (typeof then === 'function')
          jobs.push(() => this.follow((resolve, fail) => then.call(value, resolve, fail)));
        else this.settle(FULFILLED, value);
      }, reject);
    } catch (error) {
      reject(error);
    }
  }

  private settle(state: number, value: unknown): void {
    [this.state, this.value] = [state, value];
    if (this.waiting) for (const react of this.waiting) jobs.push(react);
    else if (state === REJECTED) unhandled.set(this, value);
    this.waiting = undefined;
  }
}

function gather(
  all: Iterable<unknown>,
  done: (kept: unknown[]) => void,
  reactions: (keep: Settle) => [Settle, Settle],
): void {
  const kept = [...all];
  let left = kept.length;
  if (left === 0) done(kept);
  [...kept].forEach((each, index) =>
    QueuedPromise.resolve(each).then(
      ...reactions((value) => {
        kept[index] = value;
        if (--left === 0) done(kept);
      }),
    ),
  );
}
