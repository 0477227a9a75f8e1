import type { NativeReplay, ReplaySettings } from '../replay.js';

/** What both engines must agree on after each frame. The first three count from the launch. */
export const TALLIES = ['commits', 'changes to views', 'mounted views', 'requests', 'errors'] as const;

export function talliesOf(
  { host: { tree } }: NativeReplay,
  sent: { requests: unknown[]; fetches: unknown[]; errors: unknown[] },
): number[] {
  return [tree.commits, tree.changes, tree.byTag.size, sent.requests.length + sent.fetches.length, sent.errors.length];
}

/** An `Intl` class: its methods, the getters that give functions, and the other getters. */
export type IntlClasses = Record<string, { methods: string[]; bound: string[]; getters: string[] }>;

/** What V8 knows at the end of a replay, and Hermes needs. */
export interface Ending {
  intl: IntlClasses;
  /** By collator: the texts that it compared, from first to last, with the equal ones together. */
  collations: Record<string, string[][]>;
  yogaMethods: string[];
  text: string;
}

/** A replay on V8, for Hermes to follow. What is long is kept as JSON, and read when it is needed. */
export interface Transcript extends Ending {
  settings: ReplaySettings;
  /** Each is a name and its arguments: a step's order, `launch`, `measure` or `frame`. */
  orders: string[];
  /** After the launch and after each frame. */
  tallies: number[][];
  /** Of layout and of text codecs, in the order that they were asked for. */
  answers: string[];
  /** By the JSON of the call. */
  locales: Record<string, string>;
}

/** What Hermes prints. Times are those of the real clock, in whole milliseconds. */
export interface HermesReport {
  /** When the launch, and each frame or response, began and ended. */
  ticks: [number, number][];
  evaluation: [number, number];
  /** The host's own turns, and the worklets', where the clock moved in one. */
  hostTurns: [number, number][];
  workletTurns: [number, number][];
  allocatedBytes: number;
  collections: number;
  polyfills: string[];
  /** Where it first diverged from V8. Nothing else holds then. */
  parted?: { frame: number; how: string } | undefined;
}
