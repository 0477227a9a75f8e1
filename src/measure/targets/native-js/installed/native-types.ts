// Reads Kotlin's and Swift's types as the emptiest value that each allows.
import { NOTHING, type Shape } from '../../../../probe/native/shape.js';

export interface SourceModule {
  name: string;
  isExpo: boolean;
  members: Record<string, Shape>;
  viewProps: string[];
}

const TYPES: [RegExp, Shape][] = [
  [/\?$/, { kind: 'value', value: null }],
  [/^(\[[^[]*:|Map<|Bundle$)/, { kind: 'object', members: {} }],
  [/^(\[|\w*(List|Array)<)/, { kind: 'value', value: [] }],
  [/^String$/, { kind: 'value', value: '' }],
  [/^Bool(ean)?$/, { kind: 'value', value: false }],
  [/^(U?Int\d*|Long|Double|Float)$/, { kind: 'value', value: 0 }],
];

export const valueShape = (type: string): Shape => TYPES.find(([pattern]) => pattern.test(type.trim()))?.[1] ?? NOTHING;

export function functionShape(answer: Shape, isAsync: boolean): Shape {
  return { kind: 'function', returns: isAsync ? { kind: 'promise', of: answer } : answer };
}
