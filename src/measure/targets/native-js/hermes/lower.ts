// Rewrites the syntax that Hermes 0.12 lacks, and leaves the rest as Metro made it.
import type * as Babel from '@babel/core';
import type * as Parser from '@babel/parser';
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);

const PLUGINS = [
  'class-static-block',
  'class-properties',
  'private-methods',
  'private-property-in-object',
  'classes',
  'async-generator-functions',
  'async-to-generator',
  'logical-assignment-operators',
  'named-capturing-groups-regex',
  'unicode-regex',
  'block-scoping',
];
const MAY_NEED_LOWERING =
  /\b(class|let|const|async)\b|[?|&]{2}=|\(\?<|\/[a-z]*[duv][a-z]*[\s,;).\]}]|catch\s*\(\s*[[{]/;

type Plugin = (babel: typeof Babel) => Babel.PluginObj;

const catchPatterns: Plugin = ({ types }) => ({
  visitor: {
    CatchClause({ node, scope }) {
      if (!node.param || node.param.type === 'Identifier') return;
      const caught = scope.generateUidIdentifier('caught');
      node.body.body.unshift(types.variableDeclaration('let', [types.variableDeclarator(node.param, caught)]));
      node.param = caught;
      scope.crawl();
    },
  },
});

/** This VM would refuse the whole bundle for such a literal. Made from a string, it fails only if it is reached. */
const newFlags: Plugin = ({ types }) => ({
  visitor: {
    RegExpLiteral(path) {
      const { pattern, flags } = path.node;
      const args = [pattern, flags].map((text) => types.stringLiteral(text));
      if (/[dv]/.test(flags)) path.replaceWith(types.newExpression(types.identifier('RegExp'), args));
    },
  },
});

/** The bundle becomes the body of a function, and its prelude's variables must stay global. */
const globalVariables: Plugin = ({ types, template }) => ({
  visitor: {
    Program({ node }) {
      node.body = node.body.flatMap((statement) =>
        statement.type === 'VariableDeclaration' && statement.kind === 'var'
          ? statement.declarations.map(
              ({ id, init }) => template.statement.ast`globalThis.${id} = ${init ?? types.identifier('undefined')};`,
            )
          : [statement],
      );
    },
  },
});

/** Every free name is read from `$global`, which plays a worklet runtime's global object. */
const ownGlobal: Plugin = ({ types }) => ({
  visitor: {
    Identifier(path) {
      const { name } = path.node;
      const isAssigned = path.key === 'left' && path.parent.type === 'AssignmentExpression';
      if (
        !(isAssigned || types.isReferenced(path.node, path.parent, path.parentPath.parent)) ||
        path.parent.type === 'UpdateExpression'
      )
        return;
      if (/^(undefined|arguments|\$global)$/.test(name) || path.scope.hasBinding(name, true)) return;
      path.replaceWith(types.memberExpression(types.identifier('$global'), types.identifier(name)));
      if (path.parent.type === 'ObjectProperty') path.parent.shorthand = false;
      path.skip();
    },
  },
});

const loadBabel = (): typeof Babel => require('@babel/core') as typeof Babel;

function parse(code: string): Babel.types.File {
  return (require('@babel/parser') as typeof Parser).parse(code, { attachComment: false });
}

function transform(file: Babel.types.File, plugins: Babel.PluginItem[]): string {
  const options = { babelrc: false, configFile: false, browserslistConfigFile: false, sourceType: 'script' } as const;
  const output = { compact: true, comments: false, cloneInputAst: false };
  return loadBabel().transformFromAstSync(file, undefined, { ...options, ...output, plugins })?.code ?? '';
}

function isTooNew(node: Babel.types.Node): boolean {
  if (node.type === 'VariableDeclaration') return node.kind !== 'var';
  if (node.type === 'AssignmentExpression') return /^[?|&]{2}/.test(node.operator);
  if (node.type === 'RegExpLiteral') return /[duv]/.test(node.flags) || node.pattern.includes('(?<');
  if (node.type === 'CatchClause') return node.param?.type.endsWith('Pattern') ?? false;
  return node.type === 'ClassBody' || ('async' in node && node.async === true);
}

/** Metro has mostly lowered a module already, and the words are in its comments. Looking is far quicker than a transform. */
function needsLowering(file: Babel.types.File): boolean {
  let found = false;
  loadBabel().types.traverseFast(file, (node) => void (found ||= isTooNew(node)));
  return found;
}

const usual = (): Babel.PluginItem[] => [
  catchPatterns,
  newFlags,
  ...PLUGINS.map((name) => require(`@babel/plugin-transform-${name}`) as Babel.PluginItem),
];

/** `HermesInternal` is read-only there, so the app and the host are given another name for theirs. */
export const withOwnInternals = (code: string): string => code.replaceAll('HermesInternal', 'HermesInterna_');

/** A piece of a script. */
export function lower(code: string): string {
  const renamed = withOwnInternals(code);
  if (!renamed.startsWith('__d(')) return transform(parse(renamed), [globalVariables, ...usual()]);
  const file = MAY_NEED_LOWERING.test(renamed) ? parse(renamed) : undefined;
  return file && needsLowering(file) ? transform(file, usual()) : renamed;
}

/** Gives a function of the runtime's global object. */
export function lowerWorklet(code: string): string {
  const withOwnGlobal = transform(parse(`var $global, worklet = ${code};`), [ownGlobal]);
  return `function ($global) {${transform(parse(withOwnGlobal), usual())} return worklet;}`;
}

/** Gives a function that makes the pattern. One that is invalid stays so. */
export function lowerPattern(literal: string): string {
  const end = literal.lastIndexOf('/');
  try {
    return `function () {${transform(parse(`var pattern = ${String(new RegExp(literal.slice(1, end), literal.slice(end + 1)))};`), usual())} return pattern;}`;
  } catch {
    return 'function () {}';
  }
}
