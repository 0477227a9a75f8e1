// What Unistyles 3 does to a style in C++: it picks variants and breakpoints, and drops its own keys.
export type Style = Record<string, unknown>;

export interface Conditions {
  variants: Style;
  breakpoints: Record<string, number>;
  screen: { width: number; height: number };
}

const OWN_KEYS = ['variants', 'compoundVariants', 'uni__dependencies', '_web'];
const QUERY = /:([wh])\[\s*([\d.]*)\s*,?\s*([\w.]*)\s*\]/g;

export function breakpointOf(
  { breakpoints, screen }: Omit<Conditions, 'variants'>,
  among = Object.keys(breakpoints),
): string | undefined {
  const widthOf = (name: string): number => breakpoints[name] ?? Infinity;
  return among.filter((name) => widthOf(name) <= screen.width).sort((a, b) => widthOf(b) - widthOf(a))[0];
}

export function resolveStyle(style: Style, conditions: Conditions): Style {
  const { variants } = conditions;
  const groups = Object.entries((style.variants ?? {}) as Record<string, Record<string, Style>>);
  const chosen = groups.map(([name, options]) => options[String(variants[name])] ?? options.default);
  const compound = ((style.compoundVariants ?? []) as Style[])
    .filter((each) =>
      Object.entries(each).every(([name, value]) => name === 'styles' || String(variants[name]) === String(value)),
    )
    .map(({ styles }) => styles);
  const all = Object.entries(Object.assign({}, style, ...chosen, ...compound) as Style);
  return Object.fromEntries(
    all.filter(([key]) => !OWN_KEYS.includes(key)).map(([key, value]) => [key, resolveValue(value, conditions)]),
  );
}

function resolveValue(value: unknown, conditions: Conditions): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map((each) => resolveValue(each, conditions));
  const { breakpoints, screen } = conditions;
  const keys = Object.keys(value);
  if (!keys.some((key) => key in breakpoints || /^(:[wh]|portrait$|landscape$)/.test(key)))
    return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, resolveValue(each, conditions)]));
  const holds = (query: string): boolean =>
    [...query.matchAll(QUERY)].every(([, side, least, most]) => {
      const size = side === 'w' ? screen.width : screen.height;
      return size >= Number(least) && size <= Number(most || Infinity);
    });
  const orientation = screen.width > screen.height ? 'landscape' : 'portrait';
  return (value as Style)[
    keys.find((key) => key.startsWith(':') && holds(key)) ?? breakpointOf(conditions, keys) ?? orientation
  ];
}
