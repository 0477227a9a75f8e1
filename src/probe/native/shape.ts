/** What a declaration says of a native module, or of one of its answers: enough to make an empty one. */
export type Shape =
  | { kind: 'value'; value?: string | number | boolean | null | [] }
  | { kind: 'object' | 'class'; members: Record<string, Shape> }
  | { kind: 'promise'; of: Shape }
  /** What a method returns so that calls can be chained. */
  | { kind: 'this' }
  /** One of Skia's types, which refer to each other too much to be spelt out. */
  | { kind: 'named'; name: string }
  | { kind: 'function'; returns: Shape; callback?: { at: number; with: Shape[] } };

interface DeclaredModule {
  members: Record<string, Shape>;
  /** Whether it has no other members. A codegen spec is whole, and what is read from native source may not be. */
  whole: boolean;
}

/** The native code that a release build of the project would link. */
export interface Installed {
  modules: Record<string, DeclaredModule>;
  /** Nitro's objects, by the name of their interface. */
  hybrids: Record<string, Shape>;
  /** Skia's interfaces, by name. */
  skia: Record<string, Shape>;
  /** The props of the views of each Expo module. */
  viewProps: Record<string, string[]>;
  /** What Reanimated and Worklets would be compiled with. */
  flags: Record<string, boolean>;
}

export const NOTHING: Shape = { kind: 'value' };
export const SUBSCRIPTION: Shape = { kind: 'object', members: { remove: { kind: 'function', returns: NOTHING } } };
