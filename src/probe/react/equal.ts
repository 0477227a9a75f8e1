// This runs for every prop of every render, with no optimising compiler. So it has plain loops, and built-ins that no counter wraps.
const { getOwnPropertyDescriptor, getPrototypeOf, hasOwn, is, keys: keysOf } = Object;

const MAX_DEPTH = 6;
const MAX_VISITS = 2000;

/**
 * Whether two values hold the same data. Functions count as equal, and so do elements of one type with equal props.
 * It calls no getter, so it adds nothing to the app's counts.
 */
export function equalData(a: unknown, b: unknown, depth = 0, budget = { visits: MAX_VISITS }): boolean {
  if (is(a, b) || (typeof a === 'function' && typeof b === 'function')) return true;
  if (!isPlain(a) || !isPlain(b) || depth > MAX_DEPTH || budget.visits-- < 0) return false;
  const isElement = hasOwn(a, '$$typeof') && hasOwn(a, 'props');
  if (isElement && field(a, 'type') !== field(b, 'type')) return false;
  const keys = isElement ? ['key', 'props'] : keysOf(a);
  if (!isElement && keys.length !== keysOf(b).length) return false;
  for (const key of keys)
    if (!hasOwn(b, key) || !equalData(field(a, key), field(b, key), depth + 1, budget)) return false;
  return true;
}

function field(object: object, key: string): unknown {
  return getOwnPropertyDescriptor(object, key)?.value;
}

function isPlain(value: unknown): value is object {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = getPrototypeOf(value);
  return prototype === Object.prototype || prototype === Array.prototype || prototype === null;
}

/** The names of the props whose values are not the very same. */
export function changedProps(before: unknown, after: unknown): [name: string, before: unknown, after: unknown][] {
  if (before === after || !isPlain(before) || !isPlain(after)) return [];
  const [earlier, later] = [before, after] as [Record<string, unknown>, Record<string, unknown>];
  const changed: [string, unknown, unknown][] = [];
  for (const name in earlier) if (!is(earlier[name], later[name])) changed.push([name, earlier[name], later[name]]);
  for (const name in later)
    if (!hasOwn(earlier, name) && later[name] !== undefined) changed.push([name, undefined, later[name]]);
  return changed;
}
