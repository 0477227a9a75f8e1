import type { Node, Yoga } from 'yoga-layout/load';
import type { Props } from './view.js';

type Setter = (node: Node, value: unknown) => void;
export type StyleApplier = (node: Node, before: Props, after: Props) => void;

const LENGTHS = ['width', 'height', 'minWidth', 'minHeight', 'maxWidth', 'maxHeight', 'flexBasis'];
const NUMBERS = ['flex', 'flexGrow', 'flexShrink', 'aspectRatio'];

/** By style: the prefix of Yoga's constants, and React Native's default. */
const KEYWORDS: Record<string, [prefix: string, initial: string]> = {
  alignContent: ['ALIGN', 'flex-start'],
  alignItems: ['ALIGN', 'stretch'],
  alignSelf: ['ALIGN', 'auto'],
  boxSizing: ['BOX_SIZING', 'border-box'],
  direction: ['DIRECTION', 'inherit'],
  display: ['DISPLAY', 'flex'],
  flexDirection: ['FLEX_DIRECTION', 'column'],
  flexWrap: ['WRAP', 'no-wrap'],
  justifyContent: ['JUSTIFY', 'flex-start'],
  overflow: ['OVERFLOW', 'visible'],
  position: ['POSITION_TYPE', 'relative'],
};

const SIDES = ['Left', 'Top', 'Right', 'Bottom', 'Start', 'End'];
const EDGES: Record<string, string> = {
  ...Object.fromEntries([...SIDES, 'Horizontal', 'Vertical'].map((side) => [side, side])),
  '': 'all',
  Inline: 'horizontal',
  InlineStart: 'start',
  InlineEnd: 'end',
  Block: 'vertical',
  BlockStart: 'top',
  BlockEnd: 'bottom',
};

const capitalised = (name: string): string => name.charAt(0).toUpperCase() + name.slice(1);

function toNumber(value: unknown): number | undefined {
  return typeof value === 'number' ? value : undefined;
}

function toLength(value: unknown): number | string | undefined {
  return typeof value === 'string' && /^-?[\d.]+%$/.test(value) ? value : toNumber(value);
}

function call(node: Node, method: string, ...args: unknown[]): void {
  Reflect.apply(Reflect.get(node, method) as () => void, node, args);
}

/** Gives a Yoga node the layout styles that changed. React Native sends a removed style as null. */
export function styleApplier(yoga: Yoga): StyleApplier {
  const constant = (prefix: string, word: unknown): unknown =>
    Reflect.get(yoga, `${prefix}_${String(word).toUpperCase().replaceAll('-', '_')}`);
  const setters = new Map<string, Setter>();
  const add = (style: string, method: string, convert: (value: unknown) => unknown, ...edge: unknown[]): void =>
    void setters.set(style, (node, value) => call(node, method, ...edge, convert(value)));

  for (const style of LENGTHS) add(style, `set${capitalised(style)}`, toLength);
  for (const style of NUMBERS) add(style, `set${capitalised(style)}`, (value) => toNumber(value) ?? NaN);
  for (const [style, [prefix, initial]] of Object.entries(KEYWORDS)) {
    const method = style === 'position' ? 'setPositionType' : `set${capitalised(style)}`;
    add(style, method, (value) => constant(prefix, value) ?? constant(prefix, initial));
  }
  for (const [suffix, name] of Object.entries(EDGES)) {
    const edge = constant('EDGE', name);
    add(`margin${suffix}`, 'setMargin', (value) => (value === 'auto' ? value : toLength(value)), edge);
    add(`padding${suffix}`, 'setPadding', toLength, edge);
    add(`border${suffix}Width`, 'setBorder', (value) => toNumber(value) ?? NaN, edge);
    add(SIDES.includes(suffix) ? suffix.toLowerCase() : `inset${suffix}`, 'setPosition', toLength, edge);
  }
  for (const [style, gutter] of Object.entries({ gap: 'all', rowGap: 'row', columnGap: 'column' }))
    add(style, 'setGap', toLength, constant('GUTTER', gutter));

  return (node, before, after) => {
    for (const style in after) if (after[style] !== before[style]) setters.get(style)?.(node, after[style]);
  };
}
