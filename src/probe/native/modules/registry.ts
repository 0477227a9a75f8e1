import type { StandInSetting } from '../../../scenario/native.js';

export type Members = Record<string, unknown>;

/** The native modules that the app can ask for, and a record of what it made of them. */
export class Modules {
  /** Stand-ins with a method that was called. */
  readonly called = new Set<string>();
  /** Names that were asked for in vain, the latest last. Most are optional. */
  readonly missing = new Set<string>();
  private readonly modules = new Map<string, object>();

  get(name: string): object | undefined {
    const module = this.modules.get(name);
    this.missing.delete(name);
    if (!module) this.missing.add(name);
    return module;
  }

  /** A module that does its job. */
  provide(name: string, module: object): void {
    this.modules.set(name, module);
  }

  standIn(name: string, members: Members = {}): void {
    this.provide(name, this.watched(name, members));
  }

  /** An object that notes calls under a name. A method that `members` lacks does nothing. */
  watched(name: string, members: Members, lacking: (key: string) => unknown = () => () => undefined): object {
    const methods = new Map<string, unknown>();
    return new Proxy(members, {
      get: (_, key, receiver: object) => {
        if (typeof key === 'symbol' || key === 'then' || key === 'toJSON') return undefined;
        const member = key in members ? members[key] : lacking(key);
        if (typeof member !== 'function' || /^[A-Z]/.test(key)) return member;
        if (methods.has(key)) return methods.get(key);
        const method = (...args: unknown[]): unknown => {
          this.called.add(name);
          return Reflect.apply(member, receiver, args);
        };
        return methods.set(key, method).get(key);
      },
    });
  }
}

/** Constants are read through a method or straight off the module, depending on the library's age. */
export function withConstants(constants: object, methods: Members = {}): Members {
  return { ...constants, getConstants: () => constants, ...methods };
}

export function resolving(answers: Members): Members {
  return Object.fromEntries(Object.entries(answers).map(([name, answer]) => [name, () => Promise.resolve(answer)]));
}

/** A stand-in from the user's config. */
export function configuredMembers(setting: StandInSetting): Members {
  if (typeof setting === 'string') {
    const module = { exports: {} };
    new Function('module', 'exports', setting)(module, module.exports);
    return module.exports;
  }
  const { constants = {}, returns = {}, resolves = {} } = setting;
  const returning = Object.entries(returns).map(([name, answer]): [string, unknown] => [name, () => answer]);
  return withConstants(constants, { ...Object.fromEntries(returning), ...resolving(resolves) });
}
