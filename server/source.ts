/** The far end of a stream: a real socket, or a fake one on a virtual clock. */
export interface Peer {
  /** `atMs` is when the message was due, in source time. */
  send(data: string | Uint8Array, atMs: number): void;
  close(code: number, atMs: number): void;
  bufferedBytes(): number;
}

/** How a transport tells the source what its client did. */
export interface Connection {
  receive(data: string | Uint8Array): void;
  close(): void;
}

export interface SourceRequest {
  method: string;
  url: URL;
  body?: string;
}

/** How a reply comes over time. Whoever delivers the reply keeps to it. */
export interface Pace {
  /** Until the headers. */
  waitMs: number;
  /** For a body in pieces: the time of each since the headers, and the offset at which it ends. */
  chunks?: [atMs: number, end: number][] | undefined;
  /** The body never ends. */
  unfinished?: boolean | undefined;
}

export interface Reply {
  status: number;
  headers: Record<string, string>;
  body: Uint8Array;
  pace?: Pace | undefined;
  /** It is a poll or a stream, from a tape that has no times for it. */
  untimed?: boolean;
  /** No recorded request had this body or this secret, and there were several to choose from. */
  guessed?: boolean;
}

export interface Totals {
  ticks: number;
  /** At 0 Hz each tick is a flush. */
  flushes: number;
  /** Summed over clients, pings included. */
  messages: number;
  /** Clients closed for not reading. */
  droppedClients: number;
}

/** A feed or a tape. It has no clock and no transport, so the live and replay passes drive the same code. */
export interface Source {
  /** Undefined when the URL is unknown or the connection is refused. */
  connect(url: URL, peer: Peer): Connection | undefined;
  /** Answers as of the current source time. Undefined when the URL is unknown. */
  respond(request: SourceRequest): Reply | undefined;
  /** Source time starts at 0 and never goes back. Sends all that is due, the same however time is sliced. */
  advanceTo(ms: number): void;
  /** The earliest time at which something may be sent. */
  nextDueMs(): number | undefined;
  /** A feed begins again from its first tick, while sockets stay open and time runs on. A tape ignores it. */
  restart(): void;
  /** Cumulative, also across restarts. */
  totals(): Totals;
}
