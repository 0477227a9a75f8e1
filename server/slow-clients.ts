/** With more than this unsent, a feed holds back a client's prices and keeps the latest of each coin. */
export const CONFLATE_ABOVE_BYTES = 1024 * 1024;
export const DROP_ABOVE_BYTES = 16 * 1024 * 1024;
/** Conflation stops the buffer from growing, so a client that never reads has to be caught by time. */
export const DROP_AFTER_MS = 30_000;
/** The WebSocket close code "try again later". */
export const TOO_SLOW_CODE = 1013;
