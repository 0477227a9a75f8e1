import type { HostOwner, HostSettings } from '../owner.js';
import { emptyMembers, later } from './empty-answers.js';

export type Members = Record<string, unknown>;
type Lacking = (key: string) => unknown;

/** Where the app was when it asked for a module in vain, or called one whose answers are empty. */
export interface ModuleUse {
  name: string;
  method?: string | undefined;
  stack: string;
}

const MAX_STACKS = 4;
const GRANTED = { status: 'granted', granted: true, canAskAgain: true, expires: 'never' };
const doesNothing: Lacking = () => () => undefined;

/** The native modules that the app can ask for, and a record of what it made of them. */
export class Modules {
  /** Stand-ins with a method that was called. */
  readonly called = new Set<string>();
  /** What the app did that may be why a step fails. */
  readonly trouble: { alert?: string; wouldClose?: boolean } = {};
  /** The names that it has asked for. */
  readonly asked = new Set<string>();
  readonly uses: ModuleUse[] = [];
  private readonly stacksTaken = new Map<string, number>();
  private readonly modules = new Map<string, object | undefined>();
  private readonly offers = new Map<string, () => Members>();

  constructor(
    private readonly settings: HostSettings,
    private readonly owner: HostOwner,
  ) {}

  get(name: string): object | undefined {
    this.asked.add(name);
    if (!this.modules.has(name)) this.modules.set(name, this.ofLibrary(name));
    const module = this.modules.get(name);
    if (!module) this.note(name);
    return module;
  }

  /** A module that does its job. Undefined keeps one away. */
  provide(name: string, module: object | undefined): void {
    this.modules.set(name, module);
  }

  /** For a module that every app has. */
  standIn(name: string, members: Members = {}): void {
    this.provide(name, this.watched(name, members));
  }

  /** For a library's module, which is there only if the library is. What `members` leaves out answers as declared. */
  offer(name: string, members: () => Members): void {
    this.offers.set(name, members);
  }

  /** The user's stand-in, which replaces ours. */
  configure(name: string, members: Members): void {
    const declared = this.declared(name);
    this.provide(
      name,
      this.watched(name, members, (key) => declared[key] ?? this.byConvention(key)),
    );
  }

  /** An object that notes calls under a name. A method that `members` lacks does nothing. */
  watched(name: string, members: Members, lacking = doesNothing): object {
    const methods = new Map<string, unknown>();
    return new Proxy(members, {
      get: (_, key, receiver: object) => {
        if (typeof key === 'symbol' || key === 'then' || key === 'toJSON') return undefined;
        const member = key in members ? members[key] : lacking(key);
        if (typeof member !== 'function' || /^[A-Z]/.test(key)) return member;
        if (methods.has(key)) return methods.get(key);
        const method = (...args: unknown[]): unknown => {
          this.called.add(name);
          if (this.isEmpty(name)) this.note(name, key);
          return Reflect.apply(member, receiver, args);
        };
        return methods.set(key, method).get(key);
      },
      // Libraries wrap the methods of their modules in place.
      set: (_, key, value) => (methods.delete(String(key)), Reflect.set(members, key, value)),
    });
  }

  private ofLibrary(name: string): object | undefined {
    const { installed, guessed = [] } = this.settings;
    const [offered, spec] = [this.offers.get(name), installed?.modules[name]];
    if (!guessed.includes(name) && !(installed ? spec : offered)) return undefined;
    const members = { ...this.declared(name), ...offered?.() };
    const constants = typeof members.getConstants === 'function' ? (members.getConstants() as object) : {};
    return this.watched(
      name,
      { ...constants, ...members },
      spec?.whole ? () => undefined : (key) => this.byConvention(key),
    );
  }

  private declared(name: string): Members {
    const members = emptyMembers(this.settings.installed?.modules[name]?.members ?? {}, this.owner);
    // A screen that waits for a permission is not the one to measure.
    for (const key of Object.keys(members))
      if (/^(get|request)\w*PermissionsAsync$/.test(key)) members[key] = () => later(this.owner, { ...GRANTED });
    return members;
  }

  /** What a name suggests. Expo's methods that return a promise say so. */
  private byConvention(key: string): unknown {
    if (/^(__|\$\$|[A-Z_]+$|ViewPrototypes$)/.test(key)) return undefined;
    if (key === 'getConstants') return () => ({});
    if (key.endsWith('Async')) return () => later(this.owner, undefined);
    return /^(add|remove).*Listeners?$/.test(key) ? () => ({ remove: () => undefined }) : () => undefined;
  }

  private isEmpty(name: string): boolean {
    const { installed, guessed, standIns } = this.settings;
    return Boolean(installed?.modules[name] ?? guessed?.includes(name)) && !this.offers.has(name) && !standIns?.[name];
  }

  private note(name: string, method?: string): void {
    const taken = this.stacksTaken.get(`${name} ${method}`) ?? 0;
    this.stacksTaken.set(`${name} ${method}`, taken + 1);
    if (taken < MAX_STACKS) this.uses.push({ name, method, stack: new Error().stack ?? '' });
  }
}

/** Constants are read through a method or straight off the module, depending on the library's age. */
export function withConstants(constants: object, methods: Members = {}): Members {
  return { ...constants, getConstants: () => constants, ...methods };
}

export function resolving(answers: Members): Members {
  return Object.fromEntries(Object.entries(answers).map(([name, answer]) => [name, () => Promise.resolve(answer)]));
}
