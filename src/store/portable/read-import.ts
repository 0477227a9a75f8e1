import { stripComments } from 'jsonc-parser';
import { UsageError } from '../../core/errors.js';
import { parseJson } from '../../core/input/document.js';
import { readText } from '../../core/input/read-text.js';
import { LIMITS } from '../../core/limits.js';
import { readChromeTrace } from './foreign/chrome-trace.js';
import { readFlashlight } from './foreign/flashlight.js';
import type { Reading } from './foreign/foreign-run.js';
import { readGfxinfoDump } from './foreign/gfxinfo.js';
import { readReassure } from './foreign/reassure.js';
import { checkExport, isExport, type Export } from './format.js';

const SNIFFED_CHARACTERS = 100_000;
const GFXINFO =
  /Graphics info for pid|Total frames rendered|---PROFILEDATA---|Failure while dumping|No process found for/;

/** Reads one of our exports, or what another tool measured. The content decides which, because names get changed. */
export function readImport(file: string): Export | Reading[] {
  const text = readText(file, LIMITS.importBytes);
  const start = stripComments(text.trimStart().slice(0, SNIFFED_CHARACTERS)).trimStart();
  if (text.trim() === '') throw new UsageError(`${file} is empty. Check that the tool which wrote it finished.`);
  if (isReassure(file, start)) return readReassure(file, text);
  if (!/^(\{|\[\s*[{\]])/.test(start)) {
    if (GFXINFO.test(text)) return [readGfxinfoDump(file, text)];
    throw unknownFormat(file);
  }
  const document = parseJson(file, closed(text));
  const { value } = document;
  if (isExport(value)) return checkExport(document);
  if (Array.isArray(value) || (value instanceof Object && 'traceEvents' in value)) return [readChromeTrace(document)];
  if (value instanceof Object && 'iterations' in value) return [readFlashlight(document)];
  if (value instanceof Object && 'log' in value)
    throw new UsageError(
      `${file} looks like a HAR file, which holds traffic and no results. Give it to \`cv-bench tape\`.`,
    );
  throw unknownFormat(file);
}

function isReassure(file: string, start: string): boolean {
  const [first = '', second = ''] = start.split(/[\r\n]\s*/, 2);
  if (/"(traceEvents|iterations)"/.test(first) || !first.startsWith('{')) return false;
  const isHeader = /^\{\s*"metadata".*\}\s*$/.test(first) && /^\s*\{/.test(second);
  return /\.perf(\.gz)?$/i.test(file) || isHeader || first.includes('"meanDuration"');
}

/** The trace format lets a list of events go without its last bracket, so that a tracer may stop at any time. */
function closed(text: string): string {
  const trimmed = text.trimEnd().replace(/,$/, '');
  return /^\s*\[/.test(trimmed) && trimmed.endsWith('}') ? `${trimmed}]` : text;
}

function unknownFormat(file: string): UsageError {
  return new UsageError(
    `${file} is in no format that cv-bench reads. Give it a file from \`cv-bench export\`, a Reassure .perf file, Flashlight results, a Chrome trace or a gfxinfo dump.`,
  );
}
