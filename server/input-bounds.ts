/** How much the server takes. What is beyond one of these is refused before any work. */
export const SERVER_BOUNDS = {
  /** What a client may send at once: a socket message, a request's body or its headers. */
  messageBytes: 1024 * 1024,
  ticksPerSecond: 1_000_000,
  coins: 50_000,
  flushHz: 1000,
} as const;
