import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { TapeRecorder } from '../../server/tape/recorder.js';
import { loadConfig } from '../../src/project/scenario/config.js';
import { loadScenarioFile } from '../../src/project/scenario/load-scenario.js';
import { tapeOf } from '../../src/project/scenario/tape-file.js';
import { EXPORT_FORMAT } from '../../src/store/portable/format.js';
import { readImport } from '../../src/store/portable/read-import.js';
import { countOf, cpuOf, liveAt, runOf } from './runs.js';
import { workspace } from './workspace.js';

const folder = workspace();

/** Saves a file, always in the same folder, and gives its path. */
export function saved(name: string, content: string | Uint8Array) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

const scenario = {
  name: 'café // 価格',
  app: { dir: 'dist', variants: { slow: { query: { rows: 5 }, feed: { flushHz: 0 } } } },
  feed: { ticksPerSecond: 10, outages: [{ atSeconds: 1, seconds: 1, kind: 'drop' }] },
  steps: [{ scroll: { testId: 'list', seconds: 1 } }, { type: { testId: 'search', text: '"é" /* ] */' } }],
  budgets: { 'js-fps': { min: 55 } },
};
const config = {
  app: { url: 'http://localhost:3000' },
  scenarios: ['perf', scenario],
  thresholds: { 'cpu-time': false },
};

const recorder = new TapeRecorder('http://app.test');
recorder.http({ method: 'GET', url: 'https://api.test/a', status: 200, headers: { a: 'b' }, body: Buffer.from('é') });
recorder.open(1, { kind: 'websocket', url: 'wss://api.test/', atMs: 0 });
recorder.frame(1, { from: 'client', data: 'subscribe', atMs: 1 });
recorder.frame(1, { from: 'server', data: Uint8Array.of(0, 255), atMs: 2 });

const run = runOf([liveAt(60), liveAt(58), countOf({ café: 3 }), cpuOf(10), cpuOf(12)]);
const measure = { cpu: { perName: { js: 20, ui: 5 } }, fps: 58, ram: 100 };
const thread = { pid: 1, tid: 1 };
const frame = { frame_reporter: { state: 'STATE_PRESENTED_ALL', frame_sequence: 1 } };
const traceEvents = [
  { ...thread, name: 'thread_name', ph: 'M', args: { name: 'CrRendererMain' } },
  { ...thread, name: 'FunctionCall', ph: 'X', ts: 1000, dur: 60_000 },
  { ...thread, name: 'PipelineReporter', ph: 'b', ts: 2000, args: frame },
];
const perf = { name: 'café', runs: 2, meanDuration: 1.5, durations: [1, 2], counts: [3, 3] };
const gfxinfo = `** Graphics info for pid 7 [com.shop] **
Total frames rendered: 10
Janky frames: 2 (20.00%)
Flags,IntendedVsync,FrameInterval,FrameCompleted,
0,1000000000,16666666,1020000000,
`;

export interface InputFile {
  name: string;
  text: string;
  /** Present when the whole file is one JSON value. */
  value?: unknown;
  read(file: string): unknown;
}

const json = (name: string, value: unknown, read: InputFile['read']) => ({
  name,
  value,
  text: JSON.stringify(value, null, 2),
  read,
});
const module = (name: string, value: unknown, read: InputFile['read']) => ({
  name,
  text: `export default ${JSON.stringify(value, null, 2)};\n`,
  read,
});

/** A small, clean file of each kind that users hand to cv-bench, with the function that reads it. */
export const DATA_FILES: InputFile[] = [
  json('scenario.json', scenario, loadScenarioFile),
  json('config.json', config, loadConfig),
  json('tape.json', recorder.tape(), (file) => tapeOf({ file })),
  json('export.json', { ...EXPORT_FORMAT, runs: [run], baselines: [{ name: 'main', runId: run.id }] }, readImport),
  json('flashlight.json', { name: 'café', iterations: [{ time: 5, measures: [measure, measure] }] }, readImport),
  json('trace.json', { traceEvents }, readImport),
  json('bare-trace.json', traceEvents, readImport),
  { name: 'reassure.txt', text: `{"metadata":{"branch":"main"}}\n${JSON.stringify(perf)}\n`, read: readImport },
  { name: 'gfxinfo.txt', text: gfxinfo, read: readImport },
];

export const MODULE_FILES: InputFile[] = [
  ...['ts', 'js', 'mjs'].map((extension) => module(`scenario.${extension}`, scenario, loadScenarioFile)),
  module('config.ts', config, loadConfig),
];

const utf16 = (text: string) => Buffer.from(text, 'utf16le');

/** The ways in which editors and shells save the same text. */
export const ENCODINGS: Record<string, (text: string) => string | Uint8Array> = {
  'a byte-order mark': (text) => `\uFEFF${text}`,
  'UTF-16 and CRLF': (text) => utf16(`\uFEFF${text.replaceAll('\n', '\r\n')}`),
  'big-endian UTF-16': (text) => utf16(`\uFEFF${text}`).swap16(),
  'UTF-16 without a mark': (text) => utf16(text),
  'big-endian UTF-16 without a mark': (text) => utf16(text).swap16(),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  gzip: (text) => gzipSync(text),
};
