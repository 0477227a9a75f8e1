import type { Node } from '@babel/types';
import { isScript } from '../changes/file-kinds.js';
import { groupBy } from '../group-by.js';
import { importsIn, stemOf } from '../readers/source/imports.js';
import { childrenOf, namesIn, parseSource } from '../readers/source/syntax.js';
import { asText, isImport, LOCKFILE, undo, type FileVersions, type Hunk } from './hunks.js';

const DECLARES = /^(VariableDeclarator|ImportDeclaration|(Function|Class|TS(Interface|TypeAlias|Enum))Declaration)$/;
const PACKAGE = /^\s*"([^"]+)"\s*:\s*"(?:[~^>=]*\d|\w+:)/;
/** How many hunks are tried as the other half of a bracket. */
const MAX_TRIED = 12;

type Side = 'added' | 'removed';

/** What a hunk's lines on one side bring into being, and what they mention. Each is a name, or a module's. */
interface Names {
  /** Those that the other side's file lacks. */
  own: Set<string>;
  exported: Set<string>;
  used: Set<string>;
  imported: Set<string>;
}

const moduleName = (path: string): string => `module ${stemOf(path)}`;

/** Each name that a file declares, with its line and whether it is exported. */
function declarationsIn(
  file: string,
  bytes: string | undefined,
): { name: string; line: number; isExported: boolean }[] {
  const found: ReturnType<typeof declarationsIn> = [];
  const lines = asText(bytes).split('\n');
  const visit = (node: Node, isExported: boolean): void => {
    const bound = [...(DECLARES.test(node.type) ? [node] : []), ...('params' in node ? node.params : [])];
    for (const each of bound) {
      const first = each.loc?.start.line ?? 1;
      for (const name of namesIn(each)) {
        const line =
          first +
          Math.max(
            0,
            lines.slice(first - 1, each.loc?.end.line).findIndex((text) => text.includes(name)),
          );
        found.push({ name, line, isExported: isExported && each === node });
      }
    }
    const passesOn = node.type === 'ExportNamedDeclaration' || (isExported && node.type === 'VariableDeclaration');
    for (const child of childrenOf(node)) visit(child, passesOn);
  };
  const program = isScript(file) ? parseSource(asText(bytes), file) : undefined;
  if (program) visit(program, false);
  return found;
}

/**
 * Finds the hunks that must be undone with others for the app to build: the uses of a name that goes, the declaration of
 * one that comes back, and the other half of a bracket. It saves builds, and a build has the last word.
 */
export class Companions<H extends Hunk> {
  private readonly names = new Map<Hunk, Record<Side, Names>>();
  private readonly byFile: Map<string, H[]>;

  /** `hunks` are in the order of their lines. */
  constructor(
    private readonly files: FileVersions[],
    private readonly hunks: H[],
  ) {
    this.byFile = groupBy(hunks, ({ file }) => file);
    for (const versions of files) this.read(versions);
  }

  /** With those that are wanted. */
  of(wanted: H[]): H[] {
    const undone = new Set(wanted);
    for (let size = -1; size < undone.size;) {
      size = undone.size;
      for (const hunk of undone)
        for (const other of this.hunks) if (!undone.has(other) && this.needs(hunk, other)) undone.add(other);
      for (const other of this.hunks) if (!undone.has(other) && this.isLeftUnused(other, undone)) undone.add(other);
      if (size === undone.size) for (const versions of this.files) this.balance(versions, undone);
    }
    return this.hunks.filter((hunk) => undone.has(hunk));
  }

  private needs(hunk: Hunk, other: Hunk): boolean {
    const isVersion =
      hunk.file.endsWith('package.json') && [...hunk.added, ...hunk.removed].some((line) => PACKAGE.test(line));
    return (
      (isVersion && LOCKFILE.test(other.file)) ||
      this.uses(other, hunk, 'added') ||
      this.uses(hunk, other, 'removed') ||
      this.isMoved(hunk, other) ||
      this.isMoved(other, hunk)
    );
  }

  /** An export that has moved to another file must go back, and not be in both or neither. */
  private isMoved(from: Hunk, to: Hunk): boolean {
    const gone = this.names.get(from)?.removed.exported;
    return [...(this.names.get(to)?.added.exported ?? [])].some((name) => gone?.has(name));
  }

  private uses(user: Hunk, owner: Hunk, side: Side): boolean {
    const [ours, theirs] = [this.names.get(user)?.[side], this.names.get(owner)?.[side]];
    if (!ours || !theirs) return false;
    const [given, taken] = user.file === owner.file ? [theirs.own, ours.used] : [theirs.exported, ours.imported];
    return [...given].some((name) => taken.has(name));
  }

  /** A type checker or a linter may fail the build for an import that nothing uses. */
  private isLeftUnused(hunk: Hunk, undone: Set<H>): boolean {
    const users = isImport(hunk)
      ? (this.byFile.get(hunk.file) ?? []).filter((other) => other !== hunk && this.uses(other, hunk, 'added'))
      : [];
    return users.length > 0 && users.every((user) => undone.has(user));
  }

  private balance(versions: FileVersions, undone: Set<H>): void {
    const { file, after } = versions;
    const all = this.byFile.get(file) ?? [];
    const [own, others] = [all.filter((hunk) => undone.has(hunk)), all.filter((hunk) => !undone.has(hunk))];
    if (own.length === 0 || others.length === 0) return;
    const parses = (bytes: string | undefined): boolean =>
      !isScript(file) || parseSource(asText(bytes), file) !== undefined;
    if (parses(undo(versions, own)) || !parses(after)) return;
    const distance = ({ offset }: Hunk): number => Math.min(...own.map((each) => Math.abs(each.offset - offset)));
    const nearest = others.toSorted((a, b) => distance(a) - distance(b)).slice(0, MAX_TRIED);
    const tries = [...nearest.map((hunk) => [hunk]), ...nearest.map((_, index) => nearest.slice(0, index + 2))];
    for (const hunk of tries.find((more) => parses(undo(versions, [...own, ...more]))) ?? others) undone.add(hunk);
  }

  private read({ file, before, after }: FileVersions): void {
    const declared = { added: declarationsIn(file, after), removed: declarationsIn(file, before) };
    const known = {
      added: new Set(declared.removed.map(({ name }) => name)),
      removed: new Set(declared.added.map(({ name }) => name)),
    };
    let shift = 0;
    for (const hunk of this.byFile.get(file) ?? []) {
      const namesOn = (side: Side, offset: number, isAlone: boolean): Names => {
        const lines = hunk[side];
        const own = declared[side].filter(
          ({ name, line }) => line > offset && line <= offset + lines.length && !known[side].has(name),
        );
        const text = isScript(file) ? lines.join('') : '';
        const used = new Set(text.match(/(?<![\w$])(?<![^.]\.)[\w$]+/g));
        const modules = importsIn(text).map((stem) => `module ${stem}`);
        const otherText = (side === 'added' ? before : after) ?? '';
        const packages = file.endsWith('package.json')
          ? lines.flatMap((line) => PACKAGE.exec(line)?.[1] ?? []).filter((name) => !otherText.includes(`"${name}"`))
          : [];
        return {
          own: new Set(own.map(({ name }) => name)),
          exported: new Set([
            ...own.flatMap(({ name, isExported }) => (isExported ? [name] : [])),
            ...[...packages, ...(isAlone ? [file] : [])].map(moduleName),
          ]),
          used,
          imported: new Set([...modules, ...(modules.length > 0 ? used : own.map(({ name }) => name))]),
        };
      };
      this.names.set(hunk, {
        added: namesOn('added', hunk.offset, before === undefined),
        removed: namesOn('removed', hunk.offset + shift, after === undefined),
      });
      shift += hunk.removed.length - hunk.added.length;
    }
  }
}
