import { parse, type AnyNode, type Identifier, type Program } from 'acorn';
import { analyze, type ScopeManager, type Variable } from 'eslint-scope';
import { createHash } from 'node:crypto';
import type { RanScript } from './ran-script.js';

const FUNCTIONS = ['FunctionDeclaration', 'FunctionExpression', 'ArrowFunctionExpression'];
/** These say how something was written, and not what it does. */
const SPELLING = new Set(['start', 'end', 'range', 'shorthand']);
/** An identifier in one of these is a name that others see, though a variable may have it too. */
const PUBLIC_NAMES = new Set(['imported', 'exported']);

/** A tree with its scopes takes 200 bytes for each character. Beyond this, timing the change is the cheaper way to know. */
const MAX_CHARACTERS = 2_500_000;

/** Asked of each function that is not within an idle one, from the top. */
export type IsIdle = (code: { start: number; end: number }) => boolean;

const isNode = (value: unknown): value is AnyNode => typeof value === 'object' && value !== null && 'type' in value;

/**
 * A digest of all of a script that could have had an effect. It leaves out comments, layout, the bodies of functions
 * that were never called, and the names of local variables, which a minifier deals out anew after any edit. `respell`
 * is applied to each string. Undefined when the script cannot be read, or is too large to.
 */
export function digestOfCode(
  script: RanScript,
  respell: (text: string) => string,
  isIdle: IsIdle = ({ end }) => script.idleEnds.has(end),
): string | undefined {
  if (script.source.length > MAX_CHARACTERS) return undefined;
  try {
    const sourceType = script.isModule ? 'module' : 'script';
    const program = parse(script.source, { ecmaVersion: 'latest', sourceType, ranges: true });
    const idle = emptyIdleFunctions(program, script, isIdle);
    const scopes = analyze(program as Parameters<typeof analyze>[0], { ecmaVersion: 2026, sourceType });
    const locals = localsOf(program, scopes);
    const isUnused = (node: AnyNode): boolean => {
      const [id, code] =
        node.type === 'VariableDeclarator'
          ? [node.id, node.init]
          : node.type === 'FunctionDeclaration'
            ? [node.id, node]
            : [];
      const variable = id && code && idle.has(code) ? locals.get(id) : undefined;
      return (
        variable?.defs.length === 1 && variable.references.every(({ identifier }) => identifier === (id as object))
      );
    };
    return createHash('sha256')
      .update(spell(program, locals, isUnused, respell))
      .digest('hex');
  } catch (error) {
    // Newer syntax, or nesting too deep for the stack.
    if (error instanceof SyntaxError || error instanceof RangeError) return undefined;
    throw error;
  }
}

function emptyIdleFunctions(program: Program, { source, evaluated = [] }: RanScript, isIdle: IsIdle): Set<AnyNode> {
  const idle = new Set<AnyNode>();
  const visit = (value: unknown): void => {
    if (Array.isArray(value)) return value.forEach(visit);
    if (!isNode(value)) return;
    if (FUNCTIONS.includes(value.type) && 'params' in value && isIdle(value)) {
      const { start, end, range } = value.body;
      const inside = source.slice(start + 1, end - 1).trim();
      if (inside && evaluated.some((text) => text.includes(inside))) return;
      idle.add(
        Object.assign(value, {
          isIdle: true,
          expression: false,
          body: { type: 'BlockStatement', body: [], start, end, range },
        }),
      );
    }
    for (const key in value) if (key !== 'range') visit(value[key as keyof AnyNode]);
  };
  visit(program);
  return idle;
}

/** The variable that each identifier stands for, where no other script can see its name. */
function localsOf(program: Program, manager: ScopeManager): Map<object, Variable> {
  const exported = program.body.flatMap((node) =>
    node.type === 'ExportNamedDeclaration' && node.declaration
      ? manager.getDeclaredVariables(node.declaration as Parameters<ScopeManager['getDeclaredVariables']>[0])
      : [],
  );
  const locals = new Map<object, Variable>();
  for (const { type, variables } of manager.scopes) {
    for (const variable of type === 'global' ? [] : variables) {
      if (variable.defs.length === 0 || (type === 'module' && exported.includes(variable))) continue;
      for (const identifier of [...variable.identifiers, ...variable.references.map((use) => use.identifier)])
        // A class declares its name twice, for inside and outside.
        if (!locals.has(identifier)) locals.set(identifier, variable);
    }
  }
  return locals;
}

/** Writes a tree out with each local name as a number, in the order in which they first come. */
function spell(
  program: Program,
  locals: Map<object, Variable>,
  isUnused: (node: AnyNode) => boolean,
  respell: (text: string) => string,
): string {
  const numbers = new Map<unknown, number>();
  const numberOf = (name: unknown): string => `#${numbers.get(name) ?? numbers.set(name, numbers.size).size - 1}`;
  const nameOf = (node: Identifier, key: string): string => {
    if (key === 'label') return numberOf(`${node.name}:`);
    const variable = PUBLIC_NAMES.has(key) ? undefined : locals.get(node);
    // A class's two variables share their identifier.
    return variable ? numberOf(variable.identifiers[0]) : node.name;
  };
  const isKept = (value: unknown): boolean =>
    !isNode(value) || !(value.type === 'VariableDeclaration' ? value.declarations.every(isUnused) : isUnused(value));

  const write = (value: unknown, key: string): string => {
    if (Array.isArray(value))
      return `[${value
        .filter(isKept)
        .map((each) => write(each, key))
        .join()}]`;
    if (!isNode(value)) return String(value);
    if (value.type === 'Identifier') return nameOf(value, key);
    if (value.type === 'PrivateIdentifier') return numberOf(`#${value.name}`);
    if (value.type === 'TemplateElement') return JSON.stringify(respell(value.value.raw));
    if (value.type === 'Literal')
      return typeof value.value === 'string' ? JSON.stringify(respell(value.value)) : `<${value.raw}>`;
    let text = '(';
    for (const name in value) if (!SPELLING.has(name)) text += `${write(value[name as keyof AnyNode], name)} `;
    return `${text})`;
  };
  return write(program, '');
}
