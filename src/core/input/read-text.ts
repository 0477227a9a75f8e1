import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { attempt } from '../../../server/attempt.js';
import { codeOf, messageOf, UsageError } from '../errors.js';
import { MEGABYTE } from '../limits.js';
import { didYouMean } from './suggest.js';

/** Reads a user's text file, gzipped or not. `maxBytes` also bounds what it may unpack to. */
export function readText(file: string, maxBytes: number): string {
  const tooLarge = new UsageError(
    `${file} holds more than ${maxBytes / MEGABYTE} MB, the limit for this kind of file.`,
  );
  let bytes: Uint8Array;
  try {
    const stats = statSync(file);
    if (!stats.isFile()) throw new UsageError(`${file} is not a file. Name the file itself.`);
    if (stats.size > maxBytes) throw tooLarge;
    bytes = readFileSync(file);
    if (bytes[0] === 0x1f && bytes[1] === 0x8b)
      bytes = gunzipSync(bytes, { maxOutputLength: maxBytes, chunkSize: MEGABYTE });
  } catch (error) {
    if (error instanceof UsageError) throw error;
    const code = codeOf(error);
    if (code === 'ERR_BUFFER_TOO_LARGE') throw tooLarge;
    if (code === 'ENOENT') throw new UsageError(`There is no file ${file}.${similarFile(file) || ' Check the path.'}`);
    if (code?.startsWith('Z_'))
      throw new UsageError(`${file} is gzipped, and is damaged or truncated (${messageOf(error)}). Copy it again.`);
    throw new UsageError(`Could not read ${file}: ${messageOf(error)}`);
  }
  const text = decodeText(bytes);
  if (text === undefined) throw new UsageError(`${file} is not UTF-8 or UTF-16 text. Save it as UTF-8.`);
  return text;
}

const similarFile = (file: string): string =>
  didYouMean(basename(file), attempt(() => readdirSync(dirname(file))) ?? []);

/** Text as editors and shells save it: UTF-8 or UTF-16, with or without a byte-order mark. */
function decodeText(bytes: Uint8Array): string | undefined {
  const [first, second] = bytes;
  const little = (first === 0xff && second === 0xfe) || (first !== 0 && second === 0);
  const big = (first === 0xfe && second === 0xff) || (first === 0 && second !== 0);
  const encoding = little ? 'utf-16le' : big ? 'utf-16be' : 'utf-8';
  return attempt(() => new TextDecoder(encoding, { fatal: true }).decode(bytes).replace(/^\uFEFF+/, ''));
}
