import {
  decodedMappings,
  eachMapping,
  FlattenMap,
  isIgnored,
  LEAST_UPPER_BOUND,
  originalPositionFor,
  sourceContentFor,
  type TraceMap,
} from '@jridgewell/trace-mapping';
import type { Place } from '../../../core/run/place.js';
import { namedFunctions, nameOnLine, type NamedFunction } from './function-names.js';
import { inlinePropsIn } from './inline-props.js';
import { Lines } from './lines.js';
import type { SourcePaths } from './source-paths.js';

interface Original {
  file: string;
  library: boolean;
  lines: Lines;
  functions: NamedFunction[];
}

/** A line of the user's that names a variable. */
export interface Use {
  file: string;
  line: number;
  name: string;
}

const IDENTIFIER = /^[A-Za-z_$][\w$]*/;

/** Zero-based, as V8 gives it. */
export interface Position {
  line: number;
  column: number;
}

/** By file. The two sides of a gate have most of their source in common, and parsing it is slow. */
const lastParsed = new Map<string, { content: string; functions: NamedFunction[] }>();

function functionsIn(content: string, file: string): NamedFunction[] {
  const last = lastParsed.get(file);
  const functions = last?.content === content ? last.functions : namedFunctions(content, file);
  lastParsed.set(file, { content, functions });
  return functions;
}

/** One script of a build, which can say where in the original source any part of it came from. */
export class Script {
  private readonly lines: Lines;
  private readonly map: TraceMap | undefined;
  private readonly originals = new Map<string, Original>();
  private files: ReturnType<Script['sources']> | undefined;
  private variables: Map<string, Use[]> | undefined;

  constructor(
    private readonly name: string,
    readonly source: string,
    sourceMap: string | undefined,
    private readonly paths: SourcePaths,
    readonly isModule = false,
  ) {
    this.lines = new Lines(source);
    try {
      this.map = sourceMap === undefined ? undefined : new FlattenMap(sourceMap);
    } catch {
      // A server with an SPA fallback answers a missing map with its index page.
    }
  }

  /** The function that begins at an offset, as coverage gives it. */
  functionAtOffset(offset: number, builtName: string): Place {
    return this.place(this.lines.position(offset), builtName, 'start');
  }

  /** The function whose parameter list begins at a position, as profiles and the debugger give it. */
  functionAt(position: Position, builtName: string): Place {
    return this.place(position, builtName, 'parameters');
  }

  /** The line of a call, under the name of the function that makes it. */
  callAt(position: Position, builtName: string): Place {
    return this.place(position, builtName, 'call');
  }

  /** The files that it was made from, where the map has their text. */
  sources(): { file: string; library: boolean; content: string }[] {
    const { map } = this;
    return (this.files ??= (map?.resolvedSources ?? []).flatMap((source, index) => {
      const content = map?.sourcesContent?.[index];
      return map && typeof content === 'string' ? [{ ...this.fileOf(map, source), content }] : [];
    }));
  }

  /** How much of it each source file makes up. Without a map, it is its own source. */
  bytesByFile(): [file: string, bytes: number][] {
    const { map, lines, source } = this;
    if (!map) return [[this.name, source.length]];
    const bytes = map.resolvedSources.map(() => 0);
    let [owner, from]: [number | undefined, number] = [undefined, 0];
    const reach = (offset: number): void => {
      if (owner !== undefined) bytes[owner] = (bytes[owner] ?? 0) + offset - from;
      from = offset;
    };
    decodedMappings(map).forEach((segments, line) => {
      for (const [column, index] of segments) {
        if (index === owner) continue;
        reach(lines.offset(line, column));
        owner = index;
      }
    });
    reach(source.length);
    return map.resolvedSources.map((each, index) => [this.fileOf(map, each).file, bytes[index] ?? 0]);
  }

  /** Where the code of each line of some source files begins in it. */
  offsetsOf(files: ReadonlySet<string>): { file: string; line: number; offset: number }[] {
    const { map, lines } = this;
    const wanted = map?.resolvedSources
      .map((source) => this.fileOf(map, source).file)
      .map((file) => files.has(file) && file);
    if (!map || !wanted?.some(Boolean)) return [];
    return decodedMappings(map).flatMap((segments, row) =>
      segments.flatMap(([column, source = -1, line = 0]) => {
        const file = wanted[source];
        return file ? [{ file, line: line + 1, offset: lines.offset(row, column) }] : [];
      }),
    );
  }

  /** The props of a component whose values the user's own source makes. It may be wrapped, as `Row` is in `MemoRow`. */
  inlinePropsOf(component: string): string[] {
    return this.sources()
      .filter(({ library, content }) => !library && content.includes(component))
      .flatMap(({ file, content }) => inlinePropsIn(content, file))
      .flatMap(({ element, prop }) => (element.includes(component) ? [prop] : []));
  }

  /** Where the user's source has a variable that has this name in the build. */
  usesOf(builtName: string): Use[] {
    const { map, lines, source } = this;
    if (map && !this.variables) {
      const variables = (this.variables = new Map<string, Use[]>());
      const own = new Set(map.resolvedSources.filter((each) => !this.fileOf(map, each).library));
      eachMapping(map, (at) => {
        if (at.source === null || !own.has(at.source)) return;
        const offset = lines.offset(at.generatedLine - 1, at.generatedColumn);
        const [built] = (source[offset - 1] === '.' ? null : IDENTIFIER.exec(source.slice(offset, offset + 80))) ?? [];
        const original = this.original(map, at.source);
        const [name] = IDENTIFIER.exec(original.lines.from(at.originalLine - 1, at.originalColumn)) ?? [];
        if (!built || !name) return;
        if (!variables.has(built)) variables.set(built, []);
        variables.get(built)?.push({ file: original.file, line: at.originalLine, name });
      });
    }
    return this.variables?.get(builtName) ?? [];
  }

  private fileOf(map: TraceMap, source: string): { file: string; library: boolean } {
    const { file, library } = this.paths.resolve(source);
    return { file, library: library || isIgnored(map, source) };
  }

  private place({ line, column }: Position, builtName: string, at: 'start' | 'parameters' | 'call'): Place {
    const needle = { line: line + 1, column };
    // Some minifiers map nothing to the `function` keyword, and the mapping before it belongs to other code.
    const ahead =
      this.map && at === 'start' ? originalPositionFor(this.map, { ...needle, bias: LEAST_UPPER_BOUND }) : undefined;
    const found = ahead?.source ? ahead : this.map && originalPositionFor(this.map, needle);
    if (!this.map)
      return { name: builtName || 'anonymous function', file: this.name, line: line + 1, origin: 'unmapped' };
    if (!found?.source) return { name: 'bundler runtime', file: 'bundle', line: 0, origin: 'library' };

    const { file, library, lines, functions } = this.original(this.map, found.source);
    if (library)
      return {
        name: nameOnLine(lines.excerpt(found.line - 1)) ?? 'anonymous function',
        file,
        line: found.line,
        origin: 'library',
      };
    const offset = lines.offset(found.line - 1, found.column);
    const around = functions.findLast(({ start, end }) => start <= offset && offset < end);
    const name = around?.name ?? (functions.length > 0 ? 'top level' : (found.name ?? builtName));
    const shownLine = at === 'call' ? found.line : (around?.line ?? found.line);
    return {
      name: name || 'anonymous function',
      file,
      line: shownLine,
      origin: 'own',
      code: lines.excerpt(shownLine - 1) || undefined,
    };
  }

  private original(map: TraceMap, source: string): Original {
    let original = this.originals.get(source);
    if (!original) {
      const content = sourceContentFor(map, source) ?? '';
      const { file, library } = this.fileOf(map, source);
      original = { file, library, lines: new Lines(content), functions: library ? [] : functionsIn(content, file) };
      this.originals.set(source, original);
    }
    return original;
  }
}
