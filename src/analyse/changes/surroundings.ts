import type { Node, Program } from '@babel/types';
import { namedFunctions, type NamedFunction } from '../readers/source/function-names.js';
import { childrenOf, nameOf, parseSource } from '../readers/source/syntax.js';

/** A prop that is given a value. A key of an object is one too, with no element, since it may be spread into one. */
interface Prop {
  element: string;
  prop: string;
  /** The package that the element is imported from. */
  from?: string | undefined;
}

/** What some places in a file are a part of, and where their values go. */
export interface Surroundings {
  /** The functions around them, innermost first. */
  functions: string[];
  /** The calls that they are an argument of, innermost first. */
  calls: string[];
  declares: string[];
  feeds: Prop[];
  /** The functions that read what they declare. */
  readers: string[];
  /** They are all in imports or types, which do nothing by themselves. */
  inert: boolean;
}

const INERT = /^(ImportDeclaration|TS(Interface|TypeAlias)Declaration|TSTypeAnnotation|TypeAlias|TypeAnnotation)$/;
const FUNCTION = /Function|Method/;
/** How many variables a value is followed through. */
const MOST_HOPS = 3;

const holds = ({ start, end }: Pick<Node, 'start' | 'end'>, offset: number): boolean =>
  (start ?? 0) <= offset && offset < (end ?? 0);

/** Answers for one file of the head. Variables are followed by name, which errs towards too many links and not too few. */
export class SourceFile {
  /** The package behind each imported name. */
  readonly imports = new Map<string, string>();
  private readonly program: Program | undefined;
  private readonly functions: NamedFunction[];
  private readonly uses = new Map<string, number[]>();

  constructor(source: string, file: string) {
    this.program = parseSource(source, file);
    this.functions = this.program ? namedFunctions(source, file, this.program) : [];
    const visit = (node: Node): void => {
      if (node.type === 'ImportDeclaration') {
        const [from] = /^(@[^/]+\/)?[a-z][^/]*/.exec(node.source.value) ?? [];
        for (const { local } of node.specifiers) if (from) this.imports.set(local.name, from);
      } else if (node.type === 'Identifier')
        this.uses.set(node.name, [...(this.uses.get(node.name) ?? []), node.start ?? 0]);
      else childrenOf(node).forEach(visit);
    };
    if (this.program) visit(this.program);
  }

  /** `removed` are the words that were taken out there, which may be the name of a prop that is gone. */
  around(offsets: number[], removed: string[]): Surroundings {
    const paths = offsets.map((offset) => this.pathTo(offset));
    const calls = paths.flat().flatMap((node) => (node.type === 'CallExpression' ? (nameOf(node.callee) ?? []) : []));
    const found: Surroundings = {
      functions: this.functionsAt(offsets[0] ?? 0),
      calls: [...new Set(calls)],
      declares: [],
      feeds: [],
      readers: [],
      inert: paths.every((path) => path.some(({ type }) => INERT.test(type))),
    };
    const followed = new Set<Node>();
    const follow = (offset: number, hops: number): void => {
      const path = this.pathTo(offset);
      for (const [index, node] of path.entries()) {
        // A change inside a function does not make that function a new value.
        if (FUNCTION.test(node.type) && 'body' in node && node.body === path[index - 1]) return;
        if (node.type === 'ObjectProperty') found.feeds.push({ element: '', prop: nameOf(node.key) ?? '' });
        if (node.type === 'JSXOpeningElement') {
          const [element, attribute] = [nameOf(node.name) ?? '', path[index - 1]];
          const props =
            attribute?.type === 'JSXAttribute' ? [nameOf(attribute.name) ?? ''] : hops > 0 ? ['...'] : removed;
          return void found.feeds.unshift(...props.map((prop) => ({ element, prop, from: this.imports.get(element) })));
        }
        if ((node.type !== 'VariableDeclarator' && node.type !== 'FunctionDeclaration') || !node.id) continue;
        if (followed.has(node) || hops >= MOST_HOPS) return;
        followed.add(node);
        const scope = path.slice(index + 1).find(({ type }) => FUNCTION.test(type)) ?? { start: 0, end: Infinity };
        for (const name of namesIn(node.id)) {
          if (hops === 0) found.declares.push(name);
          for (const use of this.uses.get(name)?.filter((at) => holds(scope, at) && !holds(node, at)) ?? []) {
            found.readers.push(...this.functionsAt(use).slice(0, 1));
            follow(use, hops + 1);
          }
        }
        return;
      }
    };
    for (const offset of offsets) follow(offset, 0);
    return found;
  }

  private functionsAt(offset: number): string[] {
    // The first sign of a function is its declaration, which the code around it runs.
    return this.functions
      .filter(({ start, end }) => start < offset && offset < end)
      .map(({ name }) => name)
      .reverse();
  }

  /** Innermost first. */
  private pathTo(offset: number): Node[] {
    const path: Node[] = [];
    for (
      let node: Node | undefined = this.program;
      node;
      node = childrenOf(node).findLast((child) => holds(child, offset))
    )
      path.unshift(node);
    return path;
  }
}

function namesIn(pattern: Node): string[] {
  if (pattern.type === 'Identifier') return [pattern.name];
  return pattern.type === 'ObjectProperty' ? namesIn(pattern.value) : childrenOf(pattern).flatMap(namesIn);
}
