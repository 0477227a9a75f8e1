import type { Yoga } from 'yoga-layout/load';
import type { StandInSetting } from '../../scenario/native.js';
import type { Platform } from '../../targets/platform.js';
import type { Payload } from '../protocol.js';

export interface HostSettings {
  platform: Platform;
  viewport: { width: number; height: number };
  colorScheme: 'light' | 'dark';
  launchUrl: string | null;
  /** A string is the source of a CommonJS module. */
  standIns?: Record<string, StandInSetting> | undefined;
}

export type SocketEvent = { type: 'open' } | { type: 'message'; data: Payload } | { type: 'close'; code: number };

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
export interface HostTimers {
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
  openSocket(url: string, receive: (event: SocketEvent) => void): HostSocket;
  fetch(request: HostRequest, respond: (reply: HostReply) => void): void;
  report(error: AppError): void;
}

/** What a bare JavaScript context lacks. */
export interface Natives {
  yoga: Yoga;
  atob(base64: string): string;
  btoa(binary: string): string;
  encodeUtf8(text: string): Uint8Array;
  decodeUtf8(bytes: Uint8Array): string;
}
