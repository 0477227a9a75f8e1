const MAX_DEPTH = 6;
const MAX_VISITS = 2000;

/**
 * Whether two values hold the same data. Functions count as equal, and so do elements of one type with equal props.
 * It calls no getter, so it adds nothing to the app's counts.
 */
export function equalData(a: unknown, b: unknown, depth = 0, budget = { visits: MAX_VISITS }): boolean {
  if (Object.is(a, b) || (typeof a === 'function' && typeof b === 'function')) return true;
  if (!isPlain(a) || !isPlain(b) || depth > MAX_DEPTH || budget.visits-- < 0) return false;
  const isElement = Object.hasOwn(a, '$$typeof') && Object.hasOwn(a, 'props');
  if (isElement && field(a, 'type') !== field(b, 'type')) return false;
  const keys = isElement ? ['key', 'props'] : Object.keys(a);
  if (!isElement && keys.length !== Object.keys(b).length) return false;
  return keys.every((key) => Object.hasOwn(b, key) && equalData(field(a, key), field(b, key), depth + 1, budget));
}

function field(object: object, key: string): unknown {
  return Object.getOwnPropertyDescriptor(object, key)?.value;
}

function isPlain(value: unknown): value is object {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === Array.prototype || prototype === null;
}

/** The names of the props whose values are not the very same. */
export function changedProps(before: unknown, after: unknown): [name: string, before: unknown, after: unknown][] {
  if (before === after || !isPlain(before) || !isPlain(after)) return [];
  return Object.keys({ ...before, ...after })
    .map((name): [string, unknown, unknown] => [name, field(before, name), field(after, name)])
    .filter(([, earlier, later]) => !Object.is(earlier, later));
}
