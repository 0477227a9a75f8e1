import type { BuiltInKind } from '../../core/run/replay-samples.js';

export interface BuiltInUse {
  kind: BuiltInKind;
  api: string;
  /** V8's text of the stack at the call. */
  stack: string;
  amount: number;
}

const STACK_DEPTH = 14;
/** A stack costs far more than a read of the clock, so only one read in this many takes one. */
const CLOCK_SAMPLE = 97;
/** After each so many stacks of one built-in, they are taken half as often. Otherwise a slow click would look like a hang. */
const STACKS_PER_RATE = 2000;

interface Unplaced {
  amount: number;
  calls: number;
  stacks: number;
  last?: BuiltInUse;
}

/** Counts the built-ins whose cost is native, and so shows in no call count, by where they were called. */
export class BuiltInCounter {
  /** Whether callers are noted. */
  active = false;
  /** Set while the probe does work of its own. */
  paused = false;
  /** By kind, also from before it was active. */
  readonly totals: Partial<Record<BuiltInKind, number>> = {};
  private readonly uses = new Map<string, BuiltInUse>();
  private readonly unplaced = new Map<string, Unplaced>();

  addClockRead(api: string): void {
    this.add('clock-read', api, 1, CLOCK_SAMPLE);
  }

  /** What is used too often to take a stack each time has a `step`: whoever brings the amount to that gets all since the last. */
  add(kind: BuiltInKind, api: string, amount = 1, step = 0): void {
    if (this.paused || amount === 0) return;
    this.totals[kind] = (this.totals[kind] ?? 0) + amount;
    if (!this.active) return;
    const open = this.unplaced.get(kind + api) ?? { amount: 0, calls: 0, stacks: 0 };
    this.unplaced.set(kind + api, open);
    open.amount += amount;
    // An odd number, so that two callers who take turns both get their share.
    const callsPerStack = 2 ** (Math.floor(open.stacks / STACKS_PER_RATE) + 1) - 1;
    if ((++open.calls < callsPerStack || open.amount < step) && open.last) return;
    open.last = this.useAtCaller(kind, api);
    open.last.amount += open.amount;
    open.amount = open.calls = 0;
    open.stacks++;
  }

  /** It forgets them, so that they are not taken for memory that the app keeps. */
  report(): BuiltInUse[] {
    for (const { amount, last } of this.unplaced.values()) if (last) last.amount += amount;
    const uses = [...this.uses.values()];
    this.uses.clear();
    return uses;
  }

  /** Calls `seen` after each call of a method, constructor or getter. A proxy keeps its name, length and statics. */
  watch(owner: object, name: string, seen: (args: unknown[], result: unknown, self: unknown) => void): void {
    const descriptor = Object.getOwnPropertyDescriptor(owner, name);
    const original: unknown = descriptor?.get ?? descriptor?.value;
    if (typeof original !== 'function') return;
    const after = <T>(args: unknown[], result: T, self?: unknown): T => {
      seen(args, result, self);
      return result;
    };
    const watched = new Proxy(original, {
      apply: (target, self, args) => after(args, Reflect.apply(target, self, args), self),
      construct: (target, args, newTarget) => after(args, Reflect.construct(target, args, newTarget) as object),
    });
    Object.defineProperty(owner, name, { ...descriptor, [descriptor?.get ? 'get' : 'value']: watched });
  }

  private useAtCaller(kind: BuiltInKind, api: string): BuiltInUse {
    const { stackTraceLimit, prepareStackTrace } = Error;
    Object.assign(Error, { stackTraceLimit: STACK_DEPTH, prepareStackTrace: undefined });
    const stack = new Error().stack ?? '';
    Object.assign(Error, { stackTraceLimit, prepareStackTrace });
    const use = this.uses.get(kind + api + stack) ?? { kind, api, stack, amount: 0 };
    this.uses.set(kind + api + stack, use);
    return use;
  }
}
