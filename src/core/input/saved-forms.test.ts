import { truncateSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { DATA_FILES, ENCODINGS, MODULE_FILES, saved } from '../../../test/support/input-files.js';
import { tapeOf } from '../../project/scenario/tape-file.js';
import { LIMITS, MEGABYTE } from '../limits.js';

const fileNamed = (name: string) => DATA_FILES.find((file) => file.name === name)!;
const reading = async (name: string, content: string | Uint8Array) => fileNamed(name).read(saved(name, content));
const withChanges = (name: string, changes: object) => JSON.stringify({ ...fileNamed(name).value!, ...changes });

const EDITS = {
  comments: (text: string) => `// "mine {\n/* [\n */\n${text.replaceAll('\n', " // it's [\n")} /* } */`,
  'trailing commas': (text: string) => text.replace(/(?<=[^[{\s])(?=\n\s*[\]}]|\}\n$)/g, ','),
};

it.each([...DATA_FILES, ...MODULE_FILES])('$name reads the same however it was saved', async ({ name, text, read }) => {
  const clean = await read(saved(name, text));
  for (const [form, save] of Object.entries({ ...ENCODINGS, ...(name === 'gfxinfo.txt' ? {} : EDITS) })) {
    expect(save(text), form).not.toBe(text);
    expect(await read(saved(name, save(text))), form).toEqual(clean);
  }
});

it.each(['tape.json', 'export.json'])('%s from a newer version is refused as such, whatever it holds', async (name) => {
  await expect(reading(name, withChanges(name, { version: 99, added: true, http: 0, runs: 0 }))).rejects.toThrow(
    /^\S.* was written by a newer cv-bench \(format 99\)\. Upgrade cv-bench to read it\.$/,
  );
});

it('a tape is read once for a scenario, and again for the next', () => {
  const setting = { file: saved('once.json', fileNamed('tape.json').text) };
  const tape = tapeOf(setting);
  saved('once.json', withChanges('tape.json', { http: [] }));
  expect(tapeOf(setting)).toBe(tape);
  expect(tapeOf({ ...setting }).http).toEqual([]);
});

describe('beyond a limit', () => {
  const SIZES = [
    ['scenario.json', LIMITS.definitionBytes],
    ['config.json', LIMITS.definitionBytes],
    ['tape.json', LIMITS.tapeBytes],
    ['export.json', LIMITS.importBytes],
  ] as const;

  it.each(SIZES)('%s is refused for its size', async (name, bytes) => {
    const file = saved(name, '');
    truncateSync(file, bytes + 1);
    await expect(async () => fileNamed(name).read(file)).rejects.toThrow(`more than ${bytes / MEGABYTE} MB`);
  });

  // 4 GB in many members, so that no trailer gives the size away.
  it.each([SIZES[0], SIZES[2]])('%s is refused as a gzip bomb', async (name, bytes) => {
    const bomb = Buffer.concat(Array(1000).fill(gzipSync(Buffer.alloc(4 * MEGABYTE, ' '))));
    await expect(reading(name, bomb)).rejects.toThrow(`more than ${bytes / MEGABYTE} MB`);
  });

  it.each([
    ['['.repeat(100_000), 'nested more than'],
    [`/* ${']'.repeat(100_000)} */${'['.repeat(100_000)}`, 'nested more than'],
    ['[},'.repeat(100_000), 'not valid JSON'],
  ])('deep nesting is refused (%#)', async (text, words) => {
    await expect(reading('tape.json', text)).rejects.toThrow(words);
  });

  it('a file within the size, of more values than memory holds, is refused', async () => {
    await expect(reading('trace.json', `[${'{},'.repeat(LIMITS.jsonValues / 2)}{}]`)).rejects.toThrow('million values');
  });

  it('a huge file with a fault in every item is refused for the first', async () => {
    const text = `[${'{},'.repeat(LIMITS.definitionBytes / 3 + 1)}{}]`;
    await expect(reading('trace.json', text)).rejects.toThrow(/^[^\n]*\[0\]\.ph: this is required\.$/);
  });

  const hour = { wait: { seconds: LIMITS.stepSeconds } };
  it.each([
    [{ feed: { ticksPerSecond: LIMITS.ticksPerSecond + 1 } }, /feed\.ticksPerSecond: .*1000000/],
    [{ feed: { coins: LIMITS.coins + 1 } }, /feed\.coins: .*50000/],
    [{ app: { dir: 'a', variants: { b: { feed: { flushHz: LIMITS.flushHz + 1 } } } } }, /b\.feed\.flushHz: .*1000/],
    [{ steps: [hour, hour] }, /steps: the steps may last 3600 s at most/],
    [{ setup: [hour, hour] }, /setup: the steps may last 3600 s at most/],
    [{ steps: Array(LIMITS.steps + 1).fill({ mark: 'a' }) }, /steps: .*10000/],
  ])('a scenario is refused with the place and the limit (%#)', async (changes, message) => {
    await expect(reading('scenario.json', withChanges('scenario.json', changes))).rejects.toThrow(message);
  });
});
