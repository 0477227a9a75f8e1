/** Playwright's form of what JSON cannot hold. */
interface Encoded {
  v?: string;
  d?: string;
  u?: string;
  bi?: string;
  r?: { p: string; f: string };
  a?: unknown[];
  o?: { k: string; v: unknown }[];
  ta?: { b: string; k: string };
  ab?: { b: string };
  id?: number;
  ref?: number;
}

const CONSTANTS: Record<string, unknown> = { undefined, null: null, NaN, Infinity, '-Infinity': -Infinity, '-0': -0 };
const ARRAYS: Record<string, (new (buffer: ArrayBuffer) => object) | undefined> = {
  i8: Int8Array,
  ui8: Uint8Array,
  ui8c: Uint8ClampedArray,
  i16: Int16Array,
  ui16: Uint16Array,
  i32: Int32Array,
  ui32: Uint32Array,
  f32: Float32Array,
  f64: Float64Array,
  bi64: BigInt64Array,
  bui64: BigUint64Array,
};

const bufferOf = (base64: string): ArrayBuffer => Uint8Array.from(atob(base64), (char) => char.charCodeAt(0)).buffer;

export function decode(value: unknown, known = new Map<number | undefined, unknown>()): unknown {
  if (typeof value !== 'object' || value === null) return value;
  const { v, d, u, bi, r, a, o, ta, ab, id, ref } = value as Encoded;
  if (ref !== undefined) return known.get(ref);
  if (v !== undefined) return CONSTANTS[v];
  if (d !== undefined) return new Date(d);
  if (u !== undefined) return new URL(u);
  if (bi !== undefined) return BigInt(bi);
  if (r) return new RegExp(r.p, r.f);
  if (ab) return bufferOf(ab.b);
  if (ta) return new (ARRAYS[ta.k] ?? Uint8Array)(bufferOf(ta.b));
  const made: object = a ? [] : {};
  known.set(id, made);
  for (const [key, inner] of a?.entries() ?? (o ?? []).map((each) => [each.k, each.v] as const))
    Reflect.set(made, key, decode(inner, known));
  return made;
}

/** Throws for what has no such form, as a `Blob` or a key that may not be exported. */
export function encode(value: unknown): unknown {
  if (value === undefined || value === null) return { v: String(value) };
  if (typeof value !== 'object') return value;
  if (value instanceof Date) return { d: value.toJSON() };
  if (Array.isArray(value)) return { a: value.map(encode) };
  if (Object.getPrototypeOf(value) !== Object.prototype) throw new Error('It cannot be saved.');
  return { o: Object.entries(value).map(([k, v]) => ({ k, v: encode(v) })) };
}
