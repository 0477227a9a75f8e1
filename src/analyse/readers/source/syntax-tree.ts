import type { Node, Program } from '@babel/types';
import { childrenOf, parseSource } from './syntax.js';

const holds = ({ start, end }: Node, offset: number): boolean => (start ?? 0) <= offset && offset < (end ?? 0);
const byStart = (a: Node, b: Node): number => (a.start ?? 0) - (b.start ?? 0);

/** How many of some sorted nodes begin at or before an offset. */
function countUpTo(nodes: Node[], offset: number): number {
  let [low, high] = [0, nodes.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((nodes[middle]?.start ?? 0) <= offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A parsed file that is asked about by offset, in a time that does not grow with its length. */
export class SyntaxTree {
  /** Undefined if it does not parse. */
  readonly program: Program | undefined;
  private readonly identifiers = new Map<string, Node[]>();
  private readonly children = new Map<Node, Node[]>();

  constructor(source: string, file: string) {
    this.program = parseSource(source, file);
    const visit = (node: Node): void => {
      const children = childrenOf(node).sort(byStart);
      this.children.set(node, children);
      if (node.type === 'Identifier' && !this.identifiers.get(node.name)?.push(node))
        this.identifiers.set(node.name, [node]);
      children.forEach(visit);
    };
    if (this.program) visit(this.program);
  }

  /** Innermost first. */
  pathTo(offset: number): Node[] {
    const path: Node[] = [];
    for (let node: Node | undefined = this.program; node;) {
      path.push(node);
      const children: Node[] = this.children.get(node) ?? [];
      const last: Node | undefined = children[countUpTo(children, offset) - 1];
      node = last && holds(last, offset) ? last : undefined;
    }
    return path.reverse();
  }

  /** The first offsets of a name within a scope, or else the file, and outside its declaration. */
  usesOf(name: string, scope: Node | undefined, declaration: Node, most: number): number[] {
    const uses = this.identifiers.get(name) ?? [];
    const first = countUpTo(uses, (scope?.start ?? 0) - 1);
    return uses
      .slice(first, first + most)
      .map(({ start }) => start ?? 0)
      .filter((at) => (!scope || holds(scope, at)) && !holds(declaration, at));
  }
}
