import type { BuiltInKind } from '../../run/replay-samples.js';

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

/** Counts the built-ins whose cost is native, and so shows in no call count, by where they were called. */
export class BuiltInCounter {
  active = false;
  private readonly uses = new Map<string, BuiltInUse>();
  private clockReads = 0;
  private lastClockUse: BuiltInUse | undefined;

  add(kind: BuiltInKind, api: string, amount = 1): void {
    if (this.active) this.useAtCaller(kind, api).amount += amount;
  }

  addClockRead(api: string): void {
    if (!this.active) return;
    if (this.clockReads++ % CLOCK_SAMPLE === 0 || !this.lastClockUse)
      this.lastClockUse = this.useAtCaller('clock-read', api);
    this.lastClockUse.amount++;
  }

  report(): BuiltInUse[] {
    return [...this.uses.values()];
  }

  install(): void {
    for (const name of [
      'NumberFormat',
      'DateTimeFormat',
      'Collator',
      'RelativeTimeFormat',
      'PluralRules',
      'ListFormat',
      'DisplayNames',
      'Segmenter',
    ]) {
      this.watch(Intl, name, () => this.add('intl', `Intl.${name}`));
    }
    const localeMethods: [object, string[]][] = [
      [Number.prototype, ['toLocaleString']],
      [BigInt.prototype, ['toLocaleString']],
      [Date.prototype, ['toLocaleString', 'toLocaleDateString', 'toLocaleTimeString']],
      [String.prototype, ['localeCompare', 'toLocaleLowerCase', 'toLocaleUpperCase']],
    ];
    for (const [owner, names] of localeMethods)
      for (const name of names) this.watch(owner, name, () => this.add('locale', name));
    const length = (text: unknown): number => (typeof text === 'string' ? text.length : 0);
    this.watch(JSON, 'parse', ([text]) => this.add('json-bytes', 'JSON.parse', length(text)));
    this.watch(JSON, 'stringify', (_, text) => this.add('json-bytes', 'JSON.stringify', length(text)));
  }

  /** Calls `seen` after each call of a method, constructor or getter. A proxy keeps its name, length and statics. */
  watch(owner: object, name: string, seen: (args: unknown[], result: unknown) => void): void {
    const descriptor = Object.getOwnPropertyDescriptor(owner, name);
    const original: unknown = descriptor?.get ?? descriptor?.value;
    if (typeof original !== 'function') return;
    const after = <T>(args: unknown[], result: T): T => {
      seen(args, result);
      return result;
    };
    const watched = new Proxy(original, {
      apply: (target, self, args) => after(args, Reflect.apply(target, self, args)),
      construct: (target, args, newTarget) => after(args, Reflect.construct(target, args, newTarget) as object),
    });
    Object.defineProperty(owner, name, { ...descriptor, [descriptor?.get ? 'get' : 'value']: watched });
  }

  private useAtCaller(kind: BuiltInKind, api: string): BuiltInUse {
    const { stackTraceLimit, prepareStackTrace } = Error;
    Object.assign(Error, { stackTraceLimit: STACK_DEPTH, prepareStackTrace: undefined });
    const stack = new Error().stack ?? '';
    Object.assign(Error, { stackTraceLimit, prepareStackTrace });
    const use = this.uses.get(api + stack) ?? { kind, api, stack, amount: 0 };
    this.uses.set(api + stack, use);
    return use;
  }
}
