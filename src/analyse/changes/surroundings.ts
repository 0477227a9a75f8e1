import type { Node } from '@babel/types';
import { namedFunctions } from '../readers/source/function-names.js';
import { nameOf, namesIn } from '../readers/source/syntax.js';
import { SyntaxTree } from '../readers/source/syntax-tree.js';

/** What some places in a file are a part of, and where their values go. */
export interface Surroundings {
  /** The functions around them, innermost first. */
  functions: string[];
  declares: string[];
  /** The functions that they are a further argument of. */
  calls: string[];
  /** The props that they give a value, with the package that the element is imported from. */
  feeds: { element: string; prop: string; from?: string | undefined }[];
  /** The functions that read what they declare. */
  readers: string[];
  /** The module of the import that they are in. */
  imports?: string | undefined;
  isType: boolean;
}

export const NOWHERE: Surroundings = { functions: [], declares: [], calls: [], feeds: [], readers: [], isType: false };

type Flow = Pick<Surroundings, 'declares' | 'feeds' | 'readers'>;

/** How many variables a value is followed through, and how many uses of each. */
const MAX_HOPS = 3;
const MAX_USES = 100;

const isFunction = ({ type }: Node): boolean => /Function|Method/.test(type);

function callsOf(path: Node[]): string[] {
  return path.flatMap((node, index) =>
    node.type === 'CallExpression' && node.arguments.findIndex((each) => each === path[index - 1]) > 0
      ? (nameOf(node.callee)?.split('.').at(-1) ?? [])
      : [],
  );
}

function merge(flows: Flow[]): Flow {
  const all = <T>(part: (flow: Flow) => T[]): T[] => [...new Set([...new Set(flows)].flatMap(part))].slice(0, MAX_USES);
  return {
    declares: all((flow) => flow.declares),
    feeds: all((flow) => flow.feeds),
    readers: all((flow) => flow.readers),
  };
}

/** One file of the head. Variables are followed by name, which errs towards too many links. */
export class SourceFile {
  /** The package behind each imported name. */
  readonly packages = new Map<string, string>();
  private readonly tree: SyntaxTree;
  private readonly names: Map<number, string>;
  /** Of each declaration, by the hops that led to it. */
  private readonly flows = Array.from({ length: MAX_HOPS }, () => new Map<Node, Flow>());

  constructor(source: string, file: string) {
    this.tree = new SyntaxTree(source, file);
    this.names = new Map(namedFunctions(source, file, this.tree.program).map(({ start, name }) => [start, name]));
    for (const node of this.tree.program?.body ?? []) {
      const [from] = (node.type === 'ImportDeclaration' && /^(@[^/]+\/)?[a-z][^/]*/.exec(node.source.value)) || [];
      if (from) for (const name of namesIn(node)) this.packages.set(name, from);
    }
  }

  /** `removed` are the words that were taken out there, which may be the name of a prop that is gone. */
  around(offsets: number[], removed: string[]): Surroundings {
    const paths = offsets.map((offset) => this.tree.pathTo(offset));
    const imports = paths[0]?.find((node) => node.type === 'ImportDeclaration')?.source.value;
    return {
      ...merge(paths.map((path) => this.follow(path, 0, removed))),
      functions: this.functionsAround(offsets[0] ?? 0),
      imports,
      calls: paths.flatMap(callsOf),
      isType: paths.every((path) => path.some(({ type }) => /Type(Alias|Annotation)|Interface/.test(type))),
    };
  }

  private follow(path: Node[], hops: number, unnamedProps: string[]): Flow {
    for (const [index, node] of path.entries()) {
      const inner = path[index - 1];
      // A change inside a function does not make that function a new value.
      if (isFunction(node) && 'body' in node && node.body === inner) break;
      if (node.type === 'JSXOpeningElement') {
        const element = nameOf(node.name) ?? '';
        const props = inner?.type === 'JSXAttribute' ? [nameOf(inner.name) ?? ''] : unnamedProps;
        return { ...NOWHERE, feeds: props.map((prop) => ({ element, prop, from: this.packages.get(element) })) };
      }
      const known = this.flows[hops];
      if (!known || (node.type !== 'VariableDeclarator' && node.type !== 'FunctionDeclaration')) continue;
      if (!known.has(node)) known.set(node, this.followUses(node, path.slice(index + 1).find(isFunction), hops));
      return known.get(node) ?? NOWHERE;
    }
    return NOWHERE;
  }

  private followUses(declaration: Node, scope: Node | undefined, hops: number): Flow {
    const names = namesIn(declaration);
    const offsets = names.flatMap((name) => this.tree.usesOf(name, scope, declaration, MAX_USES));
    const readers = offsets.flatMap((offset) => this.functionsAround(offset).slice(0, 1));
    const further = offsets.map((offset) => this.follow(this.tree.pathTo(offset), hops + 1, ['...']));
    return merge([{ declares: hops === 0 ? names : [], feeds: [], readers }, ...further]);
  }

  /** The first character of a function is its declaration, which the code around it runs. */
  private functionsAround(offset: number): string[] {
    return this.tree.pathTo(offset).flatMap((node, index, path) => {
      // An exported function begins with its export.
      const start = (path[index + 1]?.type.startsWith('Export') ? path[index + 1] : node)?.start ?? 0;
      return (isFunction(node) && start !== offset && this.names.get(start)) || [];
    });
  }
}
