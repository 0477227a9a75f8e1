import { createHash } from 'node:crypto';
import type { Script } from './script.js';

/** What a build was made from, as far as its source maps say. Paths are those of a `Place`. */
export interface Sources {
  own: Map<string, string>;
  /** A digest of each file. */
  libraries: Map<string, string>;
}

export function sourcesOf(scripts: Script[]): Sources {
  const sources: Sources = { own: new Map(), libraries: new Map() };
  for (const { file, library, content } of scripts.flatMap((script) => script.sources())) {
    if (library) sources.libraries.set(file, createHash('sha1').update(content).digest('base64'));
    else sources.own.set(file, content);
  }
  return sources;
}
