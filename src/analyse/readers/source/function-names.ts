import type { Node } from '@babel/types';
import { childrenOf, nameOf, parseSource } from './syntax.js';

export interface NamedFunction {
  name: string;
  line: number;
  start: number;
  end: number;
}

const FUNCTIONS =
  /^(FunctionDeclaration|FunctionExpression|ArrowFunctionExpression|ObjectMethod|Class(Private)?Method|Class(Declaration|Expression))$/;
/** Calls whose result is the function that they are given, as far as its name goes. */
const WRAPPERS = /^(memo|forwardRef|useCallback|observer|throttle|debounce|with[A-Z].*)$/;
const TRANSPARENT =
  /^(TSAsExpression|TSSatisfiesExpression|TSNonNullExpression|TypeCastExpression|JSXExpressionContainer)$/;

/** The functions of a source file, outermost first, named as a person would point at them. Empty if it does not parse. */
export function namedFunctions(source: string, file: string, program = parseSource(source, file)): NamedFunction[] {
  const found: NamedFunction[] = [];
  const visit = (node: Node, ancestors: Node[], owner: string | undefined): void => {
    let name = owner;
    if (FUNCTIONS.test(node.type)) {
      const own = declaredName(node, ancestors, owner);
      name = own ?? owner;
      const [parent] = ancestors;
      const start = (parent?.type.startsWith('Export') ? parent.start : node.start) ?? 0;
      const unnamed = [owner, roleOf(ancestors)].filter(Boolean).join(' › ');
      found.push({ name: own ?? unnamed, line: node.loc?.start.line ?? 1, start, end: node.end ?? start });
    }
    const path = [node, ...ancestors.slice(0, 5)];
    for (const child of childrenOf(node)) visit(child, path, name);
  };
  if (program) visit(program, [], undefined);
  return found;
}

function declaredName(node: Node, ancestors: Node[], owner: string | undefined): string | undefined {
  if ('id' in node && node.id) return nameOf(node.id);
  if (node.type === 'ClassMethod' && node.kind === 'constructor') return owner;
  if ('key' in node) return nameOf(node.key);
  const holder = ancestors.find((ancestor) => {
    const wraps = ancestor.type === 'CallExpression' && WRAPPERS.test(nameOf(ancestor.callee) ?? '');
    return !wraps && !TRANSPARENT.test(ancestor.type);
  });
  if (holder?.type === 'VariableDeclarator') return nameOf(holder.id);
  if (holder?.type === 'AssignmentExpression') return nameOf(holder.left);
  if (holder?.type === 'ExportDefaultDeclaration') return 'default export';
  return holder && 'key' in holder ? nameOf(holder.key) : undefined;
}

function roleOf(ancestors: Node[]): string {
  const holder = ancestors.find((ancestor) => !TRANSPARENT.test(ancestor.type));
  if (holder?.type === 'JSXAttribute') return nameOf(holder.name) ?? 'prop';
  const callee =
    holder?.type === 'CallExpression' || holder?.type === 'NewExpression' ? nameOf(holder.callee) : undefined;
  return callee ? `${callee} callback` : 'anonymous function';
}

/** A guess from one line, for libraries: parsing them all would take longer than the replay. */
export function nameOnLine(line: string): string | undefined {
  const declared = /(?:function\*?|class)\s+([\w$]+)/.exec(line) ?? /([\w$]+)\s*[:=][^=]*?(?:function\b|=>)/.exec(line);
  return (declared ??
    /^\s*(?:(?:public|private|static|async|get|set)\s+)*(?!if|for|while|return|function)([\w$]+)\(.*\{\s*$/.exec(
      line,
    ))?.[1];
}
