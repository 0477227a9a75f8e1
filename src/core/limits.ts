import { SERVER_BOUNDS } from '../../server/input-bounds.js';

export const MEGABYTE = 1024 * 1024;

/** How much input cv-bench takes. Each is far above real use, and what is beyond one is refused before any work. */
export const LIMITS = {
  /** A scenario or a config. Like the next two, it also bounds what a gzipped file may unpack to. */
  definitionBytes: 5 * MEGABYTE,
  tapeBytes: 200 * MEGABYTE,
  /** An export, or another tool's file. Just under the longest string that V8 can hold. */
  importBytes: 500 * MEGABYTE,
  jsonNesting: 200,
  /** Parsed, a small value takes many times the room of its text, so a file's size alone does not bound memory. */
  jsonValues: 30_000_000,
  steps: 10_000,
  /** Of a scenario's steps together, and of its setup. */
  stepSeconds: 3600,
  ...SERVER_BOUNDS,
} as const;
