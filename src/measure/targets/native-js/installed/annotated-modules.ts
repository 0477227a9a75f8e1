// Since SDK 58, an Expo module may be a class marked @ExpoModule, whose members are marked @JS.
import type { Shape } from '../../../../probe/native/shape.js';
import { functionShape, valueShape, type SourceModule } from './native-types.js';
import { membersOf, SHARED_OBJECT } from './type-shapes.js';

const CLASS = /^(?=(?:@\w+(?:\([^)]*\))?\s+)*(?:[a-z]+ )*class \w)(?<!^@\w+(?:\([^)]*\))?\s+)/m;
const MEMBER =
  /@JS\b(?:\(\s*(?:name = )?"(\w+)")?((?:(?!@JS\b)[^{])*?)\b(func?|va[lr]|let)\s+(\w+)((?:\((?:[^()]|\([^()]*\))*\))?)([^{=\n]*)/g;

/** `instanceOf` knows the package's own classes. */
function membersIn(source: string, instanceOf?: (type: string) => Shape | undefined): Record<string, Shape> {
  const members = [...source.matchAll(MEMBER)].map(([, alias, before = '', keyword = '', name = '', , after = '']) => {
    const type = /(?::|->)(.*)/.exec(after)?.[1] ?? '';
    const isAsync = /\b(suspend|async)\b/.test(`${before} ${after}`);
    const answer = instanceOf?.(type.trim()) ?? valueShape(type);
    return [alias ?? name, keyword.startsWith('fun') ? functionShape(answer, isAsync) : answer] as const;
  });
  return Object.fromEntries(members);
}

/** `sources` are those of one package. */
export function annotatedModules(sources: string[]): SourceModule[] {
  const classes = sources
    .filter((source) => source.includes('@JS'))
    .flatMap((source) => source.split(CLASS))
    .map((source) => ({ source, name: /\bclass (\w+)/.exec(source)?.[1] ?? '' }))
    .filter(({ name }) => name);
  return classes.flatMap(({ source, name }) => {
    const [annotation, settings = ''] = /^@ExpoModule\b(\([^)]*\))?/m.exec(source) ?? [];
    if (annotation === undefined) return [];
    const shared = classes
      .filter((each) => new RegExp(`\\b${each.name}(::class|\\.self)`).test(source))
      .map((each): [string, Shape] => [each.name, { kind: 'class', members: membersIn(each.source) }]);
    const instanceOf = (type: string): Shape | undefined => {
      const found = classes.find((each) => each.name === type);
      return found && { kind: 'object', members: { ...membersOf(SHARED_OBJECT), ...membersIn(found.source) } };
    };
    const members = { ...membersIn(source, instanceOf), ...Object.fromEntries(shared) };
    return [{ name: /"(\w+)"/.exec(settings)?.[1] ?? name, isExpo: true, members, viewProps: [] }];
  });
}
