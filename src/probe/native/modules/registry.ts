import type { HostOwner, HostSettings } from '../owner.js';
import { hostFunction } from '../worklets/packing.js';
import { call } from '../worklets/ui-thread.js';
import { emptyMembers, later } from './empty-answers.js';

export type Members = Record<string, unknown>;
type Lacking = (key: string) => unknown;

/** Where the app was when it asked for a library's module, or was given an empty value by one. */
export interface ModuleUse {
  name: string;
  kind: 'missed' | 'found' | 'read' | 'called';
  /** What was read or called. */
  member: string;
  stack: string;
}

const MAX_STACKS = 4;
const STACK_DEPTH = 24;
const GRANTED = { status: 'granted', granted: true, canAskAgain: true, expires: 'never' };
const PERMISSIONS = /^(get|request)\w*PermissionsAsync$/;
/** What tools and libraries look for on any object. */
const INTERNAL = /^(__|\$\$)/;
const doesNothing: Lacking = () => () => undefined;

/** The native modules that the app can ask for, and a record of what it made of them. */
export class Modules {
  /** Stand-ins with a method that was called. */
  readonly called = new Set<string>();
  /** Whether the last step back had no screen to go to. */
  wouldClose = false;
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
    if (!module || this.settings.installed?.modules[name]) this.note(name, module ? 'found' : 'missed');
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

  /** The user's stand-in. What it leaves out answers as it would without it. */
  configure(name: string, members: Members): void {
    this.provide(name, this.assemble(name, members));
  }

  /** An object that notes calls under a name. A method that `members` lacks does nothing. */
  watched(name: string, members: Members, lacking = doesNothing, isEmpty?: (key: string) => boolean): object {
    const methods = new Map<string, unknown>();
    return new Proxy(members, {
      get: (_, key, receiver: object) => {
        if (typeof key === 'symbol' || key === 'then' || key === 'toJSON') return undefined;
        const member = key in members ? members[key] : lacking(key);
        if (typeof member !== 'function' && !INTERNAL.test(key) && isEmpty?.(key)) this.note(name, 'read', key);
        if (typeof member !== 'function' || /^[A-Z]/.test(key)) return member;
        if (methods.has(key)) return methods.get(key);
        const method = hostFunction((...args: unknown[]): unknown => {
          this.called.add(name);
          if (isEmpty?.(key)) this.note(name, 'called', key);
          return Reflect.apply(member, receiver, args);
        });
        return methods.set(key, method).get(key);
      },
      // Libraries wrap the methods of their modules in place.
      set: (_, key, value) => (methods.delete(String(key)), Reflect.set(members, key, value)),
    });
  }

  private ofLibrary(name: string): object | undefined {
    const { installed, guessed = [] } = this.settings;
    const isThere = guessed.includes(name) || (installed ? installed.modules[name] : this.offers.get(name));
    return isThere ? this.assemble(name) : undefined;
  }

  /** The user's members, over ours, over the empty ones that are declared. */
  private assemble(name: string, configured: Members = {}): object {
    const [declared, offered] = [this.declared(name), this.offers.get(name)?.() ?? {}];
    const constantsOf = ({ getConstants }: Members): object => Object(call(getConstants)) as object;
    const given = { ...constantsOf(offered), ...offered, ...constantsOf(configured), ...configured };
    const members: Members = { ...constantsOf(declared), ...declared, ...given };
    if (members.getConstants)
      members.getConstants = () => Object.assign({}, ...[declared, offered, configured].map(constantsOf));
    const hasMethods = Object.values(declared).some((member) => typeof member === 'function');
    const lacking = this.settings.installed?.modules[name]?.whole
      ? () => undefined
      : (key: string) =>
          this.byConvention(key) ??
          (hasMethods || /^[A-Z]/.test(key) || INTERNAL.test(key) ? undefined : doesNothing(key));
    return this.watched(name, members, lacking, (key) => !(key in given) && !PERMISSIONS.test(key));
  }

  private declared(name: string): Members {
    const members = emptyMembers(this.settings.installed?.modules[name]?.members ?? {}, this.owner);
    // A screen that waits for a permission is not the one to measure.
    for (const key of Object.keys(members))
      if (PERMISSIONS.test(key)) members[key] = () => later(this.owner, { ...GRANTED });
    return members;
  }

  /** The methods that a name alone gives away. Any other name that a module's source lacks is that of a constant. */
  private byConvention(key: string): unknown {
    if (key === 'getConstants') return () => ({});
    if (key === 'listenerCount') return () => 0;
    if (key.endsWith('Async')) return () => later(this.owner, undefined);
    return /^(add|remove).*Listeners?$/.test(key) ? () => ({ remove: () => undefined }) : undefined;
  }

  private note(name: string, kind: ModuleUse['kind'], member = ''): void {
    const taken = this.stacksTaken.get(`${name} ${member}`) ?? 0;
    this.stacksTaken.set(`${name} ${member}`, taken + 1);
    if (taken >= MAX_STACKS) return;
    const { stackTraceLimit } = Error;
    Error.stackTraceLimit = STACK_DEPTH;
    this.uses.push({ name, kind, member, stack: new Error().stack ?? '' });
    Error.stackTraceLimit = stackTraceLimit;
  }
}

/** Constants are read through a method or straight off the module, depending on the library's age. */
export function withConstants(constants: object, methods: Members = {}): Members {
  return { ...constants, getConstants: () => constants, ...methods };
}

export function resolving(answers: Members): Members {
  return Object.fromEntries(Object.entries(answers).map(([name, answer]) => [name, () => Promise.resolve(answer)]));
}
