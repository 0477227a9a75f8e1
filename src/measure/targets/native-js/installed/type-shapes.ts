// Reads TypeScript and Flow types as the emptiest value that each allows.
import type { Node } from '@babel/types';
import { nameOf } from '../../../../analyse/readers/source/syntax.js';
import { NOTHING, SUBSCRIPTION, type Shape } from '../../../../probe/native/shape.js';
import type { Declarations } from './declarations.js';

type Members = Record<string, Shape>;

/** Types may refer to themselves. */
const DEEPEST = 4;
const EMPTY: Shape = { kind: 'object', members: {} };
const value = (of: string | number | boolean | null | []): Shape => ({ kind: 'value', value: of });

/** What Expo's objects inherit. */
export const SHARED_OBJECT: Shape = {
  kind: 'object',
  members: {
    release: { kind: 'function', returns: NOTHING },
    addListener: { kind: 'function', returns: SUBSCRIPTION },
  },
};

const BY_NAME: [RegExp, Shape][] = [
  [/^(TSString|String|Stringish$)/, value('')],
  [/^(TSNumber|Number|(Int32|Double|Float|RootTag)$)/, value(0)],
  [/^(TSBoolean|Boolean)/, value(false)],
  [/^(TSNull|Null)/, value(null)],
  [/^((TS)?(Array|Tuple)Type|(\$ReadOnly|Readonly)?Array$)/, value([])],
  [/^(TSObjectKeyword|TSMappedType|(Object|UnsafeObject|Record|Partial|AnyMap)$)/, EMPTY],
  [/^EventEmitter$/, { kind: 'function', returns: SUBSCRIPTION }],
  [/^(Event)?Subscription$/, SUBSCRIPTION],
];
const WRAPPERS = /^(Readonly|\$ReadOnly|\$Exact|Required|WithDefault|NonNullable|Omit)$/;
/** A callback with such a name is for events or failures, and so is never called. */
const NO_ANSWER = /err|fail|reject|cancel|listener|handler|^on(?!Success|Complete|Done|Result)/i;

/** The two languages give the same parts different names. */
function part(node: Node | undefined, ...keys: string[]): Node[] {
  return keys.flatMap((key) => (node && (Reflect.get(node, key) as Node | Node[] | null | undefined)) ?? []);
}

export class TypeShapes {
  private readonly known = new Map<string, Shape>();
  /** The types that are being read, innermost last. */
  private readonly open: string[] = [];

  /** With `interfaces`, each interface is read once into it and referred to by name, and no answer is null that need not be. */
  constructor(
    readonly declarations: Declarations,
    private readonly interfaces?: Members,
  ) {}

  named(name: string, file: string, depth = 0): Shape {
    const found = depth < DEEPEST ? this.declarations.find(name, file) : undefined;
    if (this.interfaces && found?.node.type === 'TSInterfaceDeclaration') {
      if (!(name in this.interfaces)) {
        this.interfaces[name] = EMPTY;
        this.interfaces[name] = this.of(found.node, found.file);
      }
      return { kind: 'named', name };
    }
    if (!found) return NOTHING;
    const key = `${found.file} ${name} ${depth}`;
    this.open.push(name);
    const shape = this.known.get(key) ?? this.of(found.node, found.file, depth + 1);
    this.open.pop();
    this.known.set(key, shape);
    return shape;
  }

  of(node: Node | undefined, file: string, depth = 0): Shape {
    if (!node) return NOTHING;
    const inner = (child: Node | undefined): Shape => this.of(child, file, depth);
    switch (node.type) {
      case 'TSTypeAnnotation':
      case 'TypeAnnotation':
      case 'TSTypeAliasDeclaration':
      case 'TSParenthesizedType':
      case 'TSTypeOperator':
      case 'TypeAlias':
      case 'TSLiteralType':
        return inner(part(node, 'typeAnnotation', 'right', 'literal')[0]);
      case 'StringLiteral':
      case 'NumericLiteral':
      case 'BooleanLiteral':
      case 'StringLiteralTypeAnnotation':
      case 'NumberLiteralTypeAnnotation':
        return value(node.value);
      case 'TSEnumDeclaration':
        return node.members[0]?.initializer ? inner(node.members[0].initializer) : value(0);
      case 'TSUnionType':
      case 'UnionTypeAnnotation':
        return this.union(node.types, inner);
      case 'TSIntersectionType':
      case 'IntersectionTypeAnnotation':
        return joined(node.types.map(inner));
      case 'TSFunctionType':
      case 'FunctionTypeAnnotation':
      case 'TSMethodSignature':
      case 'TSDeclareMethod':
      case 'TSDeclareFunction':
      case 'FunctionDeclaration':
      case 'ClassMethod':
        return this.function(node, file, depth);
      case 'TSInterfaceDeclaration':
      case 'InterfaceDeclaration':
      case 'ClassDeclaration':
        return joined(
          part(node, 'superClass', 'extends', 'body')
            .map((each) => (/^Shared(Object|Ref)$/.test(nameOf(each) ?? '') ? SHARED_OBJECT : inner(each)))
            .map((each) => (each.kind === 'named' && this.interfaces?.[each.name]) || each),
        );
      case 'TSInterfaceBody':
      case 'TSTypeLiteral':
      case 'ClassBody':
      case 'ObjectTypeAnnotation':
        return { kind: 'object', members: this.members(part(node, 'body', 'members', 'properties'), file, depth) };
      case 'TSTypeReference':
      case 'GenericTypeAnnotation':
      case 'TSExpressionWithTypeArguments':
      case 'InterfaceExtends':
        return this.reference(node, file, depth);
      case 'TSTypeQuery': {
        const of = this.named(nameOf(node.exprName) ?? '', file, depth);
        return { kind: 'class', members: membersOf(of) };
      }
      default:
        return BY_NAME.find(([pattern]) => pattern.test(node.type))?.[1] ?? NOTHING;
    }
  }

  /** Of a picker's results, the one with a null in it is the cancelled one. A success with no assets never happens. */
  private union(types: Node[], read: (type: Node | undefined) => Shape): Shape {
    const plain = types.find(({ type }) => /Null|Undefined|Void/.test(type) !== Boolean(this.interfaces));
    if (plain) return read(plain);
    const first = read(types[0]);
    const hasNull = (shape: Shape): boolean =>
      Object.values(membersOf(shape)).some((member) => member.kind === 'value' && member.value === null);
    return (first.kind === 'object' && types.map(read).find(hasNull)) || first;
  }

  private reference(node: Node, file: string, depth: number): Shape {
    const [whole] = part(node, 'typeName', 'id', 'expression');
    const last = part(whole, 'right', 'id')[0] ?? whole;
    const name = (last && nameOf(last)) ?? '';
    const argument = (): Shape => this.of(part(part(node, 'typeParameters')[0], 'params')[0], file, depth);
    if (name === 'Promise') return { kind: 'promise', of: argument() };
    if (WRAPPERS.test(name)) return argument();
    if (this.declarations.find(name, file)) return this.named(name, file, depth);
    return BY_NAME.find(([pattern]) => pattern.test(name))?.[1] ?? NOTHING;
  }

  private members(nodes: Node[], file: string, depth: number): Members {
    return Object.fromEntries(
      nodes.flatMap((node) => {
        const [key] = part(node, 'key');
        const name = key && nameOf(key);
        const isMethod = node.type.includes('Method');
        const shape = this.of(isMethod ? node : part(node, 'typeAnnotation', 'value')[0], file, depth);
        const leftOut = 'optional' in node && node.optional && shape.kind !== 'function';
        return name === undefined || name === 'constructor' || leftOut ? [] : [[name, shape]];
      }),
    );
  }

  private function(node: Node, file: string, depth: number): Shape {
    const [answer] = part(node, 'returnType', 'typeAnnotation');
    const [named] = part(part(answer, 'typeAnnotation')[0], 'typeName');
    const chains =
      named && !this.interfaces && nameOf(named) === this.open.at(-1) && !('static' in node && node.static);
    const returns: Shape = chains ? { kind: 'this' } : this.of(answer, file, depth);
    if (returns !== NOTHING) return { kind: 'function', returns };
    for (const [at, { name, type }] of parametersOf(node).entries()) {
      if (NO_ANSWER.test(name) || !type?.type.includes('Function')) continue;
      const given = parametersOf(type).map((each) =>
        /^err/i.test(each.name) ? value(null) : this.of(each.type, file, depth),
      );
      return { kind: 'function', returns, callback: { at, with: given } };
    }
    return { kind: 'function', returns };
  }
}

function parametersOf(node: Node): { name: string; type: Node | undefined }[] {
  return part(node, 'parameters', 'params').map((parameter) => {
    const named = parameter.type === 'FunctionTypeParam' ? parameter.name : parameter;
    const [type] = part(parameter, 'typeAnnotation');
    return {
      name: (named && nameOf(named)) ?? '',
      type: type?.type === 'TSTypeAnnotation' ? type.typeAnnotation : type,
    };
  });
}

export function membersOf(shape: Shape): Members {
  return 'members' in shape ? shape.members : {};
}

function joined(shapes: Shape[]): Shape {
  return { kind: 'object', members: Object.fromEntries(shapes.flatMap((shape) => Object.entries(membersOf(shape)))) };
}
