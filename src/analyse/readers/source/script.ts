import type { Place } from '../../../core/run/place.js';
import { namedFunctions, nameOnLine, type NamedFunction } from './function-names.js';
import { inlinePropsIn } from './inline-props.js';
import { Lines } from './lines.js';
import { readSourceMap, type MappedFile, type SourceMap } from './source-map.js';
import type { SourcePaths } from './source-paths.js';

interface Original {
  lines: Lines;
  functions?: NamedFunction[];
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
  readonly lines: Lines;
  private readonly map: SourceMap | undefined;
  private readonly originals = new Map<MappedFile, Original>();
  private readonly starts = new Map<string, Place>();
  private readonly inlineProps = new Map<string, ReturnType<typeof inlinePropsIn>>();
  private readonly offsets = new WeakMap<ReadonlySet<string>, ReturnType<Script['offsetsOf']>>();
  private variables: Map<string, Use[]> | undefined;

  constructor(
    private readonly name: string,
    readonly source: string,
    sourceMap: string | undefined,
    paths: SourcePaths,
    readonly isModule = false,
  ) {
    this.lines = new Lines(source);
    this.map = sourceMap === undefined ? undefined : readSourceMap(sourceMap, paths);
  }

  /** The function that begins at an offset, as coverage gives it. */
  functionAtOffset(offset: number, builtName: string): Place {
    const key = `${offset} ${builtName}`;
    const place = this.starts.get(key) ?? this.place(this.lines.position(offset), builtName, 'start');
    this.starts.set(key, place);
    return place;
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
    return (this.map?.files ?? []).flatMap(({ content, ...file }) =>
      content === undefined ? [] : { ...file, content },
    );
  }

  /** How much of it each source file makes up. Without a map, it is its own source. */
  bytesByFile(): [file: string, bytes: number][] {
    const { map, lines, source } = this;
    if (!map) return [[this.name, source.length]];
    const bytes = map.files.map(() => 0);
    let [owner, from] = [-1, 0];
    const reach = (offset: number): void => {
      if (owner >= 0) bytes[owner] = (bytes[owner] ?? 0) + offset - from;
      from = offset;
    };
    map.mappings().forEach(({ builtColumn, source: index }, row) => {
      if (index === owner) return;
      reach(lines.offset(row, builtColumn));
      owner = index;
    });
    reach(source.length);
    return map.files.map(({ file }, index) => [file, bytes[index] ?? 0]);
  }

  /** Where the code of each line of some source files begins in it. */
  offsetsOf(files: ReadonlySet<string>): { file: string; line: number; offset: number }[] {
    const { map, lines } = this;
    const known = this.offsets.get(files);
    if (known) return known;
    const wanted = map?.files.map(({ file }) => files.has(file) && file);
    const found: ReturnType<Script['offsetsOf']> = [];
    this.offsets.set(files, found);
    if (map && wanted?.some(Boolean))
      map.mappings().forEach(({ builtColumn, source, line }, row) => {
        const file = source >= 0 && wanted[source];
        if (file) found.push({ file, line: line + 1, offset: lines.offset(row, builtColumn) });
      });
    return found;
  }

  /** The props of a component whose values the user's own source makes. It may be wrapped, as `Row` is in `MemoRow`. */
  inlinePropsOf(component: string): string[] {
    return (this.map?.files ?? [])
      .flatMap(({ file, library, content }) => {
        if (library || !content?.includes(component)) return [];
        if (!this.inlineProps.has(file)) this.inlineProps.set(file, inlinePropsIn(content, file));
        return this.inlineProps.get(file) ?? [];
      })
      .flatMap(({ element, prop }) => (element.includes(component) ? [prop] : []));
  }

  /** Where the user's source has a variable that has this name in the build. */
  usesOf(builtName: string): Use[] {
    const { map, lines, source } = this;
    if (map && !this.variables) {
      const variables = (this.variables = new Map<string, Use[]>());
      map.mappings().forEach((at, row) => {
        const from = map.files[at.source];
        if (!from || from.library) return;
        const offset = lines.offset(row, at.builtColumn);
        const [built] = (source[offset - 1] === '.' ? null : IDENTIFIER.exec(source.slice(offset, offset + 80))) ?? [];
        const [name] = IDENTIFIER.exec(this.original(from).lines.from(at.line, at.column)) ?? [];
        if (!built || !name) return;
        if (!variables.has(built)) variables.set(built, []);
        variables.get(built)?.push({ file: from.file, line: at.line + 1, name });
      });
    }
    return this.variables?.get(builtName) ?? [];
  }

  private place({ line, column }: Position, builtName: string, at: 'start' | 'parameters' | 'call'): Place {
    const { map } = this;
    if (!map) return { name: builtName || 'anonymous function', file: this.name, line: line + 1, origin: 'unmapped' };
    // Some minifiers map nothing to the `function` keyword, and the mapping before it belongs to other code.
    const ahead = at === 'start' ? map.mappings().find(line, column, 'after') : undefined;
    const found = ahead && ahead.source >= 0 ? ahead : map.mappings().find(line, column, 'before');
    const from = found && map.files[found.source];
    if (!found || !from) return { name: 'bundler runtime', file: 'bundle', line: 0, origin: 'library' };

    const [{ file, library, content = '' }, original] = [from, this.original(from)];
    const { lines } = original;
    if (library) {
      const name = nameOnLine(lines.excerpt(found.line)) ?? 'anonymous function';
      return { name, file, line: found.line + 1, origin: 'library' };
    }
    const functions = (original.functions ??= functionsIn(content, file));
    const offset = lines.offset(found.line, found.column);
    const around = functions.findLast(({ start, end }) => start <= offset && offset < end);
    const name =
      around?.name ?? (functions.length > 0 ? 'top level' : (nameOnLine(lines.excerpt(found.line)) ?? builtName));
    const shownLine = (at === 'call' ? undefined : around?.line) ?? found.line + 1;
    return {
      name: name || 'anonymous function',
      file,
      line: shownLine,
      origin: 'own',
      code: lines.excerpt(shownLine - 1) || undefined,
    };
  }

  private original(from: MappedFile): Original {
    const original = this.originals.get(from) ?? { lines: new Lines(from.content ?? '') };
    this.originals.set(from, original);
    return original;
  }
}
