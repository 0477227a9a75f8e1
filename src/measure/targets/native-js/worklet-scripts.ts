import { diffArrays } from 'diff';
import { Lines } from '../../../analyse/readers/source/lines.js';
import { Script, type Position } from '../../../analyse/readers/source/script.js';
import type { SourcePaths } from '../../../analyse/readers/source/source-paths.js';
import type { Place } from '../../../core/run/place.js';
import { WORKLET_URL } from '../../../probe/protocol.js';
import { unknownPlace } from '../replay/scripts.js';

const TOKEN = /[\w$]+|\S/g;
const HASH_SET = /\.__workletHash\s*=\s*(\d+)/g;

/** Where the bundle gives each worklet its hash. */
function hashOffsetsIn(source: string): Map<string, number> {
  return new Map([...source.matchAll(HASH_SET)].toReversed().map(({ index, 1: hash = '' }) => [hash, index]));
}

/** Makes the scripts of one bundle's worklets, from the text that a runtime compiled. */
export function workletScriptsOf(bundle: Script, paths: SourcePaths): (code: string) => [url: string, Script] {
  const hashes = hashOffsetsIn(bundle.source);
  return (code) => {
    const url = code.slice(code.lastIndexOf(WORKLET_URL)).trim();
    return [url, new WorkletScript(url, code, paths, bundle, hashes.get(url.slice(WORKLET_URL.length)))];
  };
}

/**
 * A release build has no source map for a worklet's text. But the Babel plugin also leaves each worklet in the bundle as
 * an ordinary function, which the bundle's map covers. A place in the one is found in the other by aligning their tokens.
 */
class WorkletScript extends Script {
  private aligned: [own: number, inBundle: number][] | undefined;

  constructor(
    url: string,
    code: string,
    paths: SourcePaths,
    private readonly bundle: Script,
    private readonly hashAt: number | undefined,
  ) {
    super(url, code, undefined, paths);
  }

  override functionAtOffset(offset: number, builtName: string): Place {
    return this.at(offset, builtName, (there) => this.bundle.functionAtOffset(there, builtName));
  }

  override functionAt({ line, column }: Position, builtName: string): Place {
    return this.functionAtOffset(new Lines(this.source).offset(line, column), builtName);
  }

  override callAt({ line, column }: Position, builtName: string): Place {
    const offset = new Lines(this.source).offset(line, column);
    return this.at(offset, builtName, (there) => this.bundle.callAt(this.bundle.lines.position(there), builtName));
  }

  override bytesByFile(): [] {
    return [];
  }

  override offsetsOf(files: ReadonlySet<string>): ReturnType<Script['offsetsOf']> {
    const [from, to] = this.twin() ?? [0, 0];
    return this.bundle
      .offsetsOf(files)
      .filter(({ offset }) => from <= offset && offset < to)
      .flatMap(({ offset, ...line }) => {
        const pair = this.pairs().find(([, there]) => there === offset);
        return pair ? [{ ...line, offset: pair[0] }] : [];
      });
  }

  private at(offset: number, builtName: string, place: (offsetInBundle: number) => Place): Place {
    const pairs = this.pairs();
    // The worklet itself begins after its bracket.
    const there = offset <= 1 ? this.twin()?.[0] : (pairs.find(([own]) => own >= offset) ?? pairs.at(-1))?.[1];
    return there === undefined ? unknownPlace(builtName) : place(there);
  }

  /** The function in the bundle. It is assigned to a variable, which is then given a closure and the hash. */
  private twin(): [from: number, to: number] | undefined {
    if (this.hashAt === undefined) return undefined;
    const { source } = this.bundle;
    const to = source.lastIndexOf('.__closure', this.hashAt);
    const name = /[\w$]+$/.exec(source.slice(to - 200, to))?.[0] ?? '';
    const near = Math.max(0, to - 10 * this.source.length - 2000);
    const assigned = new RegExp(
      `(?<![\\w$.])${name.replaceAll('$', '\\$')}\\s*=\\s*(?=function\\b|async\\b|\\(|[\\w$]+\\s*=>)`,
      'g',
    );
    const last = [...source.slice(near, to).matchAll(assigned)].at(-1);
    return last && [near + last.index + last[0].length, to - name.length];
  }

  private pairs(): [own: number, inBundle: number][] {
    if (this.aligned) return this.aligned;
    const [from, to] = this.twin() ?? [0, 0];
    const [own = [], theirs = []] = [this.source, this.bundle.source.slice(from, to)].map((text) => [
      ...text.matchAll(TOKEN),
    ]);
    const pairs: [number, number][] = [];
    let [mine, other] = [0, 0];
    for (const { added, removed, count } of diffArrays(own.map(String), theirs.map(String))) {
      for (let at = 0; at < count && !added && !removed; at++)
        pairs.push([own[mine + at]?.index ?? 0, from + (theirs[other + at]?.index ?? 0)]);
      [mine, other] = [mine + (added ? 0 : count), other + (removed ? 0 : count)];
    }
    return (this.aligned = pairs);
  }
}
