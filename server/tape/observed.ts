import type { Frame, Stream } from './format.js';

// Traffic as it was seen, secrets and all. Times are milliseconds on any one clock.

export interface ObservedExchange {
  method: string;
  url: string | URL;
  requestBody?: string | undefined;
  status: number;
  /** Of the response. */
  headers: Record<string, string>;
  /** Already decompressed. */
  body: Uint8Array;
  times?: { askedMs: number; headersMs: number; chunks: { atMs: number; bytes: number }[]; unfinished?: boolean };
}

export interface ObservedFrame {
  from: Frame['from'];
  /** For server-sent events, one event's raw text, with its blank line. */
  data: string | Uint8Array;
  atMs: number;
}

export interface ObservedStream {
  kind: Stream['kind'];
  url: string | URL;
  atMs: number;
  frames: ObservedFrame[];
  closedAtMs?: number;
}

export interface Observed {
  http: ObservedExchange[];
  streams: ObservedStream[];
}

/** Any part of a request or an answer that is not for the tape. A secret in it may also be in what is. */
export interface Untaped {
  url?: string | URL | undefined;
  /** Repeated ones are joined with a line break. */
  headers?: Record<string, string> | undefined;
  requestBody?: string | undefined;
}
