import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { brotliCompressSync, brotliDecompressSync, constants } from 'node:zlib';
import { ROOT } from './cli.js';

/** Most replays of one app repeat these, so each different one is stored once. */
const SHARED = new Set(['functions', 'builtIns', 'react', 'screen', 'ranBefore', 'places', 'files']);
/** No verdict or cause rests on these. */
const LEFT_OUT = new Set(['filmstrip', 'drawings', 'traceFile', 'command']);

export const recordingFile = (name: string) => join(ROOT, 'test', 'recordings', `${name}.json.br`);

/** Writes anything that holds runs. */
export function writeRecording(name: string, value: unknown): void {
  const parts = new Map<string, number>();
  // A library's source is not ours to keep.
  const compact = (key: string, inner: unknown): unknown =>
    LEFT_OUT.has(key)
      ? undefined
      : inner instanceof Object && 'origin' in inner && inner.origin !== 'own'
        ? { ...inner, code: undefined }
        : inner;
  const body = JSON.stringify(value, (key, inner: unknown) => {
    if (!SHARED.has(key) || !(inner instanceof Object)) return compact(key, inner);
    const text = JSON.stringify(inner, compact);
    if (!parts.has(text)) parts.set(text, parts.size);
    return parts.get(text);
  });
  const params = { [constants.BROTLI_PARAM_LGWIN]: 24, [constants.BROTLI_PARAM_QUALITY]: 9 };
  mkdirSync(dirname(recordingFile(name)), { recursive: true });
  writeFileSync(recordingFile(name), brotliCompressSync([body, ...parts.keys()].join('\n'), { params }));
}

export function readRecording<T>(name: string): T {
  const [body = '', ...lines] = brotliDecompressSync(readFileSync(recordingFile(name)))
    .toString()
    .split('\n');
  const parts = lines.map((line): unknown => JSON.parse(line));
  return JSON.parse(body, (key, inner: unknown) =>
    SHARED.has(key) && typeof inner === 'number' ? parts[inner] : inner,
  ) as T;
}
