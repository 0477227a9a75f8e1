import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { FakePeer } from '../../../server/peer.fixture.js';
import { createTapePlayer } from '../../../server/tape/player.js';
import { TapeRecorder } from '../../../server/tape/recorder.js';
import { DATA_FILES, ENCODINGS, saved, type InputFile } from '../../../test/support/input-files.js';
import { countOf, cpuOf, liveAt, runOf } from '../../../test/support/runs.js';
import { summarise } from '../../analyse/metrics/summary.js';
import { readGfxinfo } from '../../analyse/readers/gfxinfo/read-gfxinfo.js';
import { summariseTrace } from '../../analyse/readers/trace/summarise-trace.js';
import { sum } from '../../analyse/stats/describe.js';
import { loadScenarioFile } from '../../project/scenario/load-scenario.js';
import { tapeOf } from '../../project/scenario/tape-file.js';
import { foreignRun } from '../../store/portable/foreign/foreign-run.js';
import { encodeExport, packRuns } from '../../store/portable/pack.js';
import { readImport } from '../../store/portable/read-import.js';
import { storedMetricsSchema } from '../../store/stored-metrics.js';
import { UsageError } from '../errors.js';
import { LIMITS } from '../limits.js';
import { runSchema } from '../run/run.js';
import { readJson } from './document.js';

const SEEDED = { seed: 1, numRuns: 100 };
const anyText = fc.string({
  unit: fc.oneof(fc.constantFrom(...'"\\/*[]{},\n'), fc.string({ unit: 'grapheme', maxLength: 1 })),
});
const anyEncoding = fc.constantFrom(...Object.values(ENCODINGS));
const throughJson = (value: unknown) => JSON.parse(JSON.stringify(value));

describe('what was written is read back', () => {
  it('a document, in any encoding, with comments and a trailing comma', () => {
    const property = fc.property(fc.jsonValue({ stringUnit: anyText }), anyText, anyEncoding, (value, note, encode) => {
      const text = `[/* ${note.replaceAll('*', '')} */\n${JSON.stringify(value, null, 1)}, // ${note.replaceAll('\n', '')}\n]`;
      expect(readJson(saved('a.json', encode(text)), LIMITS.definitionBytes).value).toEqual([throughJson(value)]);
    });
    fc.assert(property, SEEDED);
  });

  it('a scenario', async () => {
    const [text, seconds] = [anyText.filter(Boolean), fc.double({ min: 0.001, max: 60, noNaN: true })];
    const step = fc.oneof(
      fc.record({ tap: fc.record({ text }) }),
      fc.record({ wait: fc.record({ seconds }) }),
      fc.record({ scroll: fc.record({ selector: text, seconds, back: fc.boolean() }) }),
      fc.record({ mark: text }),
    );
    const property = fc.asyncProperty(fc.array(step, { minLength: 1 }), anyEncoding, async (steps, encode) => {
      const file = saved('a.json', encode(JSON.stringify({ name: 'a', app: { dir: 'dist' }, steps }, null, 1)));
      expect((await loadScenarioFile(file)).steps).toMatchObject(throughJson(steps));
    });
    await fc.assert(property, SEEDED);
  });

  it('a tape, which plays the frames that were recorded', () => {
    const property = fc.property(fc.array(fc.oneof(anyText, fc.uint8Array())), anyEncoding, (frames, encode) => {
      const recorder = new TapeRecorder('http://app.test');
      recorder.open(1, { kind: 'websocket', url: 'wss://api.test/', atMs: 0 });
      frames.forEach((data, atMs) => recorder.frame(1, { from: 'server', data, atMs }));
      const tape = tapeOf({ file: saved('a.json', encode(JSON.stringify(recorder.tape(), null, 1))) });
      const player = createTapePlayer(tape, { speed: 1, appOrigin: 'http://app.test' });
      const peer = new FakePeer(player, 'wss://api.test/');
      player.advanceTo(frames.length);
      expect(peer.messages).toEqual(frames);
    });
    fc.assert(property, SEEDED);
  });

  it('an export, gzipped or not', () => {
    const amount = fc.double({ min: 1, max: 1e9, noNaN: true });
    const samples = fc.oneof(amount.map(liveAt), amount.map(cpuOf), fc.dictionary(anyText, fc.nat()).map(countOf));
    const run = fc.tuple(fc.array(samples), anyText).map(([each, scenario]) => runOf(each, { scenario }));
    const property = fc.property(fc.array(run, { maxLength: 3 }), fc.constantFrom('a.json', 'a.gz'), (runs, name) => {
      const content = packRuns(runs, [], 'runs.db');
      expect(readImport(saved(name, encodeExport(content, name)))).toEqual(content);
    });
    fc.assert(property, SEEDED);
  });

  it('gfxinfo rows, in any order of columns', () => {
    const columns = fc.shuffledSubarray(['IntendedVsync', 'FrameCompleted', 'Other'], { minLength: 3 });
    const durations = fc.array(fc.integer({ min: 1, max: 1e6 }), { minLength: 1 });
    const property = fc.property(columns, durations, fc.bigInt(1n, 10n ** 16n), (names, durationsUs, bootNs) => {
      const rows = durationsUs.map((us, index) => {
        const vsync = bootNs + BigInt(index) * 16_666_667n;
        const row = { IntendedVsync: vsync, FrameCompleted: vsync + BigInt(us) * 1000n, Other: -1n };
        return `0,${names.map((name) => row[name])},`;
      });
      const { frames } = readGfxinfo([`Flags,${names},`, ...rows].join('\n'));
      expect(frames.map(({ durationMs }) => durationMs)).toEqual(durationsUs.map((us) => us / 1000));
    });
    fc.assert(property, SEEDED);
  });

  it('a trace, whose activities add up to the time that its events cover', () => {
    const name = fc.constantFrom('RunTask', 'FunctionCall', 'Layout', 'Paint');
    const tasks = fc.array(fc.array(fc.tuple(name, fc.integer({ min: 1, max: 40_000 })), { minLength: 1 }));
    const property = fc.property(tasks, (nests) => {
      const thread = { pid: 1, tid: 1, ph: 'X' };
      // Each task is a nest of events, a second after the one before.
      const events = nests.flatMap((nest, task) =>
        nest.map(([name, dur]) => ({ ...thread, name, ts: task * 1e6, dur })),
      );
      const marks = ['start', 'end'].map((mark, index) => ({ ...thread, name: `cv-bench:${mark}`, ts: index * 1e9 }));
      const spent = Object.values(summariseTrace([...events.toReversed(), ...marks])!.mainThreadMs);
      expect(Math.min(...spent)).toBeGreaterThan(-1e-6);
      expect(sum(spent)).toBeCloseTo(sum(nests.map((nest) => Math.max(...nest.map(([, dur]) => dur / 1000)))));
    });
    fc.assert(property, SEEDED);
  });
});

/** The text with a stretch of its bytes replaced. */
function spliced(text: string) {
  const bytes = Buffer.from(text);
  const patch = fc.oneof(
    fc.uint8Array(),
    fc.oneof(anyText, fc.constant('9'.repeat(400))).map((each) => Buffer.from(each)),
  );
  return fc
    .tuple(fc.noBias(fc.nat(bytes.length)), fc.oneof(fc.nat(5), fc.nat(bytes.length)), patch)
    .map(([at, length, inserted]) => Buffer.concat([bytes.subarray(0, at), inserted, bytes.subarray(at + length)]));
}

/** Valid JSON, with one value at any depth replaced or left out. */
function mistaken(value: unknown) {
  let count = 0;
  JSON.stringify(value, (_, each) => (count++, each));
  const other = fc.oneof(fc.jsonValue({ maxDepth: 1 }), fc.constantFrom(undefined, 0, -1, 1e308, -1e308, '', [], {}));
  return fc.tuple(fc.noBias(fc.integer({ min: 1, max: count - 1 })), other).map(([place, replacement]) => {
    let seen = 0;
    return JSON.stringify(value, (_, each) => (seen++ === place ? replacement : each));
  });
}

/** What is accepted for import has to be fit to store and to read back. */
function checkStorable(content: ReturnType<typeof readImport>) {
  const origin = { scenario: 'a', label: 'a', batch: 'a', importedAt: '2020-01-01T00:00:00Z', cwd: '.' };
  for (const run of Array.isArray(content) ? content.map((reading) => foreignRun(reading, origin)) : content.runs) {
    runSchema.parse(throughJson(run));
    storedMetricsSchema.parse(throughJson(summarise(run).metrics));
  }
}

it.each(DATA_FILES)(
  '$name, damaged in any way, is read or refused by name',
  async ({ name, text, value, read }: InputFile) => {
    const noise = fc.tuple(fc.constantFrom([], [0x1f, 0x8b, 8], [0xff, 0xfe]), fc.uint8Array());
    const contents = fc.oneof(
      noise.map(([start, rest]) => Uint8Array.of(...start, ...rest)),
      { arbitrary: spliced(text), weight: 3 },
      ...(value ? [{ arbitrary: mistaken(value), weight: 4 }] : []),
    );
    const property = fc.asyncProperty(contents, async (content) => {
      const file = saved(name, content);
      try {
        await (read === readImport ? checkStorable(readImport(file)) : read(file));
      } catch (error) {
        if (!(error instanceof UsageError)) throw error;
        expect(error.message).toContain(file);
      }
    });
    await fc.assert(property, SEEDED);
  },
);
