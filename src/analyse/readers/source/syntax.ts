import { parse, type ParserPlugin } from '@babel/parser';
import type { Identifier, Node, Program } from '@babel/types';

/** Undefined if it does not parse. */
export function parseSource(source: string, file: string): Program | undefined {
  const plugins: ParserPlugin[] = /\.[cm]?ts$/.test(file)
    ? ['typescript']
    : [file.endsWith('.tsx') ? 'typescript' : 'flow', 'jsx'];
  try {
    const options = { sourceType: 'unambiguous', errorRecovery: true, attachComment: false } as const;
    return parse(source, { ...options, plugins: [...plugins, 'decorators-legacy'] }).program;
  } catch {
    return undefined;
  }
}

export function childrenOf(node: Node): Node[] {
  // This runs for every node of every file that ran, and `flat` and `filter` take five times as long.
  const children: Node[] = [];
  for (const key in node) {
    const value: unknown = node[key as keyof Node];
    if (isNode(value)) children.push(value);
    else if (Array.isArray(value)) for (const each of value) if (isNode(each)) children.push(each);
  }
  return children;
}

function isNode(value: unknown): value is Node {
  return typeof value === 'object' && value !== null && 'type' in value && typeof value.type === 'string';
}

/** Of a member, only its last part. */
export function nameOf(node: Node): string | undefined {
  if (node.type === 'Identifier' || node.type === 'JSXIdentifier') return node.name;
  if (node.type === 'StringLiteral') return node.value;
  if (node.type === 'PrivateName') return `#${node.id.name}`;
  return node.type === 'MemberExpression' || node.type === 'JSXMemberExpression' ? nameOf(node.property) : undefined;
}

/** The identifiers that a declaration or a pattern binds. Those within a function's body or a value are not its own. */
function bindingsIn(node: Node | null | undefined): Identifier[] {
  if (!node) return [];
  if (node.type === 'Identifier') return [node];
  if (node.type === 'ImportDeclaration') return node.specifiers.map(({ local }) => local);
  if (node.type === 'ObjectProperty') return bindingsIn(node.value);
  if (node.type === 'AssignmentPattern') return bindingsIn(node.left);
  if ('id' in node) return bindingsIn(node.id);
  return /Pattern|RestElement/.test(node.type) ? childrenOf(node).flatMap(bindingsIn) : [];
}

export const namesIn = (node: Node): string[] => bindingsIn(node).map(({ name }) => name);
