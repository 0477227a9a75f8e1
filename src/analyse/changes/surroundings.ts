import type { Node, Program } from '@babel/types';
import { namedFunctions } from '../readers/source/function-names.js';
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

type Flow = Pick<Surroundings, 'declares' | 'feeds' | 'readers'>;
type Span = Pick<Node, 'start' | 'end'>;

interface FunctionSpan extends Span {
  name: string;
  outer: FunctionSpan | undefined;
}

const INERT = /^(ImportDeclaration|TS(Interface|TypeAlias)Declaration|TSTypeAnnotation|TypeAlias|TypeAnnotation)$/;
const FUNCTION = /Function|Method/;
/** How many variables a value is followed through, and how many uses of each. */
const MAX_HOPS = 3;
const MAX_USES = 100;

const holds = ({ start, end }: Span, offset: number): boolean => (start ?? 0) <= offset && offset < (end ?? 0);
const byStart = (a: Span, b: Span): number => (a.start ?? 0) - (b.start ?? 0);

/** How many of some sorted items begin at or before an offset. */
function countUpTo(spans: Span[], offset: number): number {
  let [low, high] = [0, spans.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((spans[middle]?.start ?? 0) <= offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Props of elements come before keys of objects. */
function merge(flows: Flow[]): Flow {
  const feeds = new Map(flows.flatMap((flow) => flow.feeds).map((each) => [`${each.element} ${each.prop}`, each]));
  return {
    declares: [...new Set(flows.flatMap(({ declares }) => declares))],
    feeds: [...feeds.values()].sort((a, b) => Number(a.element === '') - Number(b.element === '')).slice(0, MAX_USES),
    readers: [...new Set(flows.flatMap(({ readers }) => readers))].slice(0, MAX_USES),
  };
}

/**
 * Answers for one file of the head, in a time that does not grow with the file. Variables are followed by name, which
 * errs towards too many links and not too few.
 */
export class SourceFile {
  /** The package behind each imported name. */
  readonly imports = new Map<string, string>();
  private readonly program: Program | undefined;
  private readonly functions: FunctionSpan[] = [];
  private readonly uses = new Map<string, Span[]>();
  private readonly children = new Map<Node, Node[]>();
  /** Of each declaration, by the hops that led to it. */
  private readonly flows = Array.from({ length: MAX_HOPS }, () => new Map<Node, Flow>());

  constructor(source: string, file: string) {
    this.program = parseSource(source, file);
    if (!this.program) return;
    for (const named of namedFunctions(source, file, this.program).sort(byStart))
      this.functions.push({ ...named, outer: this.functionAround(named.start + 1) });
    const visit = (node: Node): void => {
      this.children.set(node, childrenOf(node).sort(byStart));
      if (node.type === 'ImportDeclaration') {
        const [from] = /^(@[^/]+\/)?[a-z][^/]*/.exec(node.source.value) ?? [];
        for (const { local } of node.specifiers) if (from) this.imports.set(local.name, from);
      } else if (node.type === 'Identifier') {
        if (!this.uses.get(node.name)?.push(node)) this.uses.set(node.name, [node]);
      } else this.children.get(node)?.forEach(visit);
    };
    visit(this.program);
  }

  /** `removed` are the words that were taken out there, which may be the name of a prop that is gone. */
  around(offsets: number[], removed: string[]): Surroundings {
    const paths = offsets.map((offset) => this.pathTo(offset));
    const calls = paths.flat().flatMap((node) => (node.type === 'CallExpression' ? (nameOf(node.callee) ?? []) : []));
    const functions: string[] = [];
    for (let each = this.functionAround(offsets[0] ?? 0); each; each = each.outer) functions.push(each.name);
    return {
      functions,
      calls: [...new Set(calls)],
      ...merge([...new Set(paths.flatMap((path) => this.follow(path, 0, removed)))]),
      inert: paths.every((path) => path.some(({ type }) => INERT.test(type))),
    };
  }

  private follow(path: Node[], hops: number, unnamedProps: string[]): Flow[] {
    const feeds: Prop[] = [];
    const found: Flow[] = [{ declares: [], feeds, readers: [] }];
    for (const [index, node] of path.entries()) {
      // A change inside a function does not make that function a new value.
      if (FUNCTION.test(node.type) && 'body' in node && node.body === path[index - 1]) break;
      if (node.type === 'ObjectProperty') feeds.push({ element: '', prop: nameOf(node.key) ?? '' });
      if (node.type === 'JSXOpeningElement') {
        const [element, attribute] = [nameOf(node.name) ?? '', path[index - 1]];
        const props = attribute?.type === 'JSXAttribute' ? [nameOf(attribute.name) ?? ''] : unnamedProps;
        feeds.push(...props.map((prop) => ({ element, prop, from: this.imports.get(element) })));
        break;
      }
      if ((node.type !== 'VariableDeclarator' && node.type !== 'FunctionDeclaration') || !node.id) continue;
      const known = this.flows[hops];
      if (!known) break;
      const scope = path.slice(index + 1).find(({ type }) => FUNCTION.test(type));
      const flow = known.get(node) ?? this.followUses(node, namesIn(node.id), scope, hops);
      known.set(node, flow);
      return [...found, flow];
    }
    return found;
  }

  private followUses(declaration: Node, names: string[], scope: Span | undefined, hops: number): Flow {
    const offsets = names.flatMap((name) => {
      const uses = this.uses.get(name) ?? [];
      const first = countUpTo(uses, (scope?.start ?? 0) - 1);
      return uses
        .slice(first, first + MAX_USES)
        .map(({ start }) => start ?? 0)
        .filter((at) => (!scope || holds(scope, at)) && !holds(declaration, at));
    });
    const readers = offsets.flatMap((offset) => this.functionAround(offset)?.name ?? []);
    const further = offsets.flatMap((offset) => this.follow(this.pathTo(offset), hops + 1, ['...']));
    return merge([{ declares: hops === 0 ? names : [], feeds: [], readers }, ...new Set(further)]);
  }

  /** The first character of a function is its declaration, which the code around it runs. */
  private functionAround(offset: number): FunctionSpan | undefined {
    let found = this.functions[countUpTo(this.functions, offset - 1) - 1];
    while (found && !holds(found, offset)) found = found.outer;
    return found;
  }

  /** Innermost first. */
  private pathTo(offset: number): Node[] {
    const path: Node[] = [];
    for (let node: Node | undefined = this.program; node;) {
      path.push(node);
      const children: Node[] = this.children.get(node) ?? childrenOf(node).sort(byStart);
      const last: Node | undefined = children[countUpTo(children, offset) - 1];
      node = last && holds(last, offset) ? last : undefined;
    }
    return path.reverse();
  }
}

function namesIn(pattern: Node): string[] {
  if (pattern.type === 'Identifier') return [pattern.name];
  return pattern.type === 'ObjectProperty' ? namesIn(pattern.value) : childrenOf(pattern).flatMap(namesIn);
}
