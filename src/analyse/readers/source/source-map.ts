import { encodedMappings, FlattenMap, type TraceMap } from '@jridgewell/trace-mapping';
import { Mappings } from './mappings.js';
import type { SourcePaths } from './source-paths.js';

/** A file that a script was made from. */
export interface MappedFile {
  file: string;
  library: boolean;
  content: string | undefined;
}

export interface SourceMap {
  files: MappedFile[];
  /** Decoded when first asked for. */
  mappings(): Mappings;
}

/** Undefined for what is no map: a server with an SPA fallback answers a missing one with its index page. */
export function readSourceMap(text: string, paths: SourcePaths): SourceMap | undefined {
  let map: TraceMap;
  try {
    map = new FlattenMap(text);
  } catch {
    return undefined;
  }
  const ignored = new Set(map.ignoreList);
  const files = map.resolvedSources.map((source, index) => {
    const { file, library } = paths.resolve(source);
    return { file, library: library || ignored.has(index), content: map.sourcesContent?.[index] ?? undefined };
  });
  return { files, mappings: decodeOnce(encodedMappings(map)) };
}

function decodeOnce(mappings: string | Mappings): () => Mappings {
  return () => (typeof mappings === 'string' ? (mappings = new Mappings(mappings)) : mappings);
}
