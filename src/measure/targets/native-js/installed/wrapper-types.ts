// Native source seldom says what a method answers. The TypeScript around it mostly has a function of the same name that does.
import type { Node } from '@babel/types';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { nameOf } from '../../../../analyse/readers/source/syntax.js';
import type { Shape } from '../../../../probe/native/shape.js';
import { filesUnder } from './linked-packages.js';
import type { TypeShapes } from './type-shapes.js';

type Members = Record<string, Shape>;
type Declared = [name: string | undefined, type: Node | null | undefined];

/** A wrapper's types may be whole classes that refer to each other, so less of them is read than of a spec's. */
const SKIPPED_DEPTH = 2;

const answerOf = (shape: Shape): Shape =>
  shape.kind === 'function' ? answerOf(shape.returns) : shape.kind === 'promise' ? answerOf(shape.of) : shape;

function isUnknown(shape: Shape): boolean {
  const answer = answerOf(shape);
  if (answer.kind === 'object') return Object.keys(answer.members).length === 0;
  return answer.kind === 'value' && (answer.value ?? null) === null;
}

/** The functions, constants and members that a file declares, with the node that has each one's type. */
function declaredIn(statements: Node[]): Declared[] {
  return statements.flatMap((statement): Declared[] => {
    const node = ('declaration' in statement && statement.declaration) || statement;
    if (node.type === 'FunctionDeclaration' || node.type === 'TSDeclareFunction') return [[node.id?.name, node]];
    if (node.type === 'VariableDeclaration')
      return node.declarations.map(({ id }) => [nameOf(id), 'typeAnnotation' in id ? id.typeAnnotation : undefined]);
    if (node.type !== 'TSInterfaceDeclaration' && node.type !== 'ClassDeclaration') return [];
    return node.body.body.map((member: Node) => [
      'key' in member ? nameOf(member.key) : undefined,
      member.type.includes('Method') ? member : 'typeAnnotation' in member ? member.typeAnnotation : undefined,
    ]);
  });
}

/** Gives a way to fill in the answers of a package's modules that are still unknown. */
export function wrapperTypes(folder: string, types: TypeShapes): (members: Members) => Members {
  let files: { file: string; words: Set<string> }[] | undefined;
  const read = (): NonNullable<typeof files> =>
    (
      ['src', 'build', 'dist', 'lib']
        .map((name) => filesUnder(join(folder, name), /(?<!\.web|\.web\.d)\.tsx?$/))
        .find(({ length }) => length > 0) ?? [join(folder, 'index.d.ts')].filter(existsSync)
    ).map((file) => ({ file, words: new Set(readFileSync(file, 'utf8').match(/(?<![.\w])\w+(?=[(:<])/g)) }));

  function typeOf(name: string, isFunction: boolean): Shape | undefined {
    for (const { file } of (files ??= read()).filter(({ words }) => words.has(name))) {
      const shapes = declaredIn(types.declarations.statementsOf(file)).flatMap(([each, type]) =>
        each === name && type ? [types.of(type, file, SKIPPED_DEPTH)] : [],
      );
      const found = shapes.find((shape) => (shape.kind === 'function') === isFunction && !isUnknown(shape));
      if (found) return answerOf(found);
    }
    return undefined;
  }

  function fill(name: string, shape: Shape): Shape {
    if (shape.kind === 'class') return { ...shape, members: fillAll(shape.members) };
    const answer = isUnknown(shape) ? typeOf(name, shape.kind === 'function') : undefined;
    if (!answer || shape.kind !== 'function') return answer ?? shape;
    return { ...shape, returns: shape.returns.kind === 'promise' ? { kind: 'promise', of: answer } : answer };
  }
  const fillAll = (members: Members): Members =>
    Object.fromEntries(Object.entries(members).map(([name, shape]) => [name, fill(name, shape)]));
  return fillAll;
}
