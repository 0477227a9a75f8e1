import type { Yoga } from 'yoga-layout/load';
import type { StandInSetting, Storage } from '../../core/scenario/native.js';
import type { Platform } from '../../core/targets.js';
import type { Payload } from '../protocol.js';
import type { Installed } from './shape.js';

export interface HostSettings {
  platform: Platform;
  viewport: { width: number; height: number };
  colorScheme: 'light' | 'dark';
  launchUrl: string | null;
  /** A string is the source of a CommonJS module. */
  standIns?: Record<string, StandInSetting> | undefined;
  /** The sources of CommonJS modules. */
  viewStandIns?: Record<string, string> | undefined;
  /** Unknown for a bundle without its project. Every stand-in of ours is there then. */
  installed?: Installed | undefined;
  /** Modules that the app needs, though nothing that is installed declares them. */
  guessed?: string[] | undefined;
  reactNative?: { major: number; minor: number; patch: number } | undefined;
  featureFlags?: Record<string, boolean | number> | undefined;
  expoConfig?: object | undefined;
  storage?: Storage | undefined;
}

export type SocketEvent = { type: 'open' } | { type: 'message'; data: Payload } | { type: 'close'; code: number };

export interface Handshake {
  protocols: string[];
  headers: Record<string, string>;
}

export interface HostSocket {
  send(data: Payload): void;
  close(): void;
}

export interface HostRequest {
  method: string;
  url: string;
  headers: [string, string][];
  body?: Payload | undefined;
}

export type HostReply = { status: number; headers: [string, string][]; base64: string } | { error: string };

export interface AppError {
  message: string;
  stack: string;
  /** Whether it would have closed the app. */
  fatal: boolean;
}

/** The same shape as Node's and the browser's, but every id is a number. */
interface HostTimers {
  setTimeout(callback: () => void, delayMs?: number): number;
  setInterval(callback: () => void, delayMs?: number): number;
  clearTimeout(id: number): void;
  clearInterval(id: number): void;
  requestAnimationFrame(callback: (timeMs: number) => void): number;
  cancelAnimationFrame(id: number): void;
}

/** All that the host takes from outside, so that it runs the same in real and in virtual time. */
export interface HostOwner {
  timers: HostTimers;
  now(): number;
  /** Runs a task soon, in order, with microtasks between tasks. */
  post(task: () => void): void;
  /** `receive` and `respond` are called later, never from within these calls. */
  openSocket(url: string, receive: (event: SocketEvent) => void, handshake?: Handshake): HostSocket;
  fetch(request: HostRequest, respond: (reply: HostReply) => void): void;
  report(error: AppError): void;
  /** Runs what a device does on another thread, so that an owner who measures can keep it apart. */
  offThread?<T>(work: () => T): T;
}

/** What a bare JavaScript context lacks. */
export interface Natives {
  yoga: Yoga;
  atob(base64: string): string;
  btoa(binary: string): string;
  encodeUtf8(text: string): Uint8Array;
  decodeUtf8(bytes: Uint8Array): string;
  /** The global object of a new, bare context. */
  newGlobal(): typeof globalThis;
  /** Times some work as the worklets', and not as the JavaScript thread's. */
  asWorklets<T>(work: () => T): T;
}
