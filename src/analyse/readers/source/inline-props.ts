import type { Node } from '@babel/types';
import { childrenOf, nameOf, parseSource } from './syntax.js';

const LITERAL = /^(ObjectExpression|ArrayExpression|(Arrow)?FunctionExpression|JSXElement|JSXFragment|NewExpression)$/;
const COPIES = /^(bind|map|filter|slice|concat|toSorted|sort)$/;

function makesValue(node: Node | null | undefined): boolean {
  if (node?.type === 'JSXExpressionContainer' || node?.type === 'TSAsExpression') return makesValue(node.expression);
  if (node?.type === 'ConditionalExpression') return makesValue(node.consequent) || makesValue(node.alternate);
  if (node?.type === 'LogicalExpression') return makesValue(node.right);
  return node?.type === 'CallExpression' ? COPIES.test(nameOf(node.callee) ?? '') : LITERAL.test(node?.type ?? '');
}

/** The props whose values a file makes itself, in the tag or in a variable, and does not merely hand on. */
export function inlinePropsIn(source: string, file: string): { element: string; prop: string }[] {
  const made = new Set<string>();
  const given: { element: string; prop: string; value: Node | null | undefined }[] = [];
  const visit = (node: Node): void => {
    if (node.type === 'FunctionDeclaration' && node.id) made.add(node.id.name);
    if (node.type === 'VariableDeclarator' && makesValue(node.init)) made.add(nameOf(node.id) ?? '');
    if (node.type === 'JSXElement') {
      const element = nameOf(node.openingElement.name) ?? '';
      for (const each of node.openingElement.attributes)
        if (each.type === 'JSXAttribute') given.push({ element, prop: nameOf(each.name) ?? '', value: each.value });
      for (const value of node.children) given.push({ element, prop: 'children', value });
    }
    childrenOf(node).forEach(visit);
  };
  const program = parseSource(source, file);
  if (program) visit(program);
  const isMade = (value: Node | null | undefined): boolean =>
    makesValue(value) ||
    (value?.type === 'JSXExpressionContainer' &&
      value.expression.type === 'Identifier' &&
      made.has(value.expression.name));
  return given.filter(({ value }) => isMade(value)).map(({ element, prop }) => ({ element, prop }));
}
