import type { Connection, Peer, Source } from './source.js';

/** A client for tests, which remembers what it was sent. */
export class FakePeer implements Peer {
  readonly sent: { data: string | Uint8Array; atMs: number }[] = [];
  readonly connection: Connection | undefined;
  closed: { code: number; atMs: number } | undefined;
  buffered = 0;

  constructor(source: Source, url: string) {
    this.connection = source.connect(new URL(url, 'ws://feed.test'), this);
  }

  get times(): number[] {
    return this.sent.map(({ atMs }) => atMs);
  }

  get messages(): (string | Uint8Array)[] {
    return this.sent.map(({ data }) => data);
  }

  send(data: string | Uint8Array, atMs: number): void {
    this.sent.push({ data, atMs });
  }

  close(code: number, atMs: number): void {
    this.closed = { code, atMs };
  }

  bufferedBytes(): number {
    return this.buffered;
  }
}
