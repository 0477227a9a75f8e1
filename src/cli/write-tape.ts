import { gzipSync } from 'node:zlib';
import type { Recording } from '../measure/targets/recording.js';
import { counted } from '../report/figures.js';
import { oneLine } from '../report/terminal/text.js';
import type { Output } from './output.js';
import { shortPath, writeOutput } from './show-result.js';

export const isEmpty = ({ tape }: Recording): boolean => tape.http.length + tape.streams.length === 0;

/** `setting` gives what a scenario must say to play the file, or undefined when it does so already. */
export function writeTape(
  output: Output,
  { tape, skipped, notes }: Recording,
  path: string,
  setting: (file: string) => string | undefined,
): void {
  const counts = {
    requests: tape.http.length,
    streams: tape.streams.length,
    frames: tape.streams.flatMap(({ frames }) => frames).length,
  };
  const text = `${JSON.stringify(tape, null, 1)}\n`;
  const file = writeOutput(path, path.endsWith('.gz') ? gzipSync(text) : text);
  const named = setting(file)?.replaceAll('\\', '/');
  const lines = [
    `Wrote ${shortPath(file)}: ${counted(counts.requests, 'request')}, and ${counted(counts.frames, 'frame')} on ${counted(counts.streams, 'stream')}.`,
    ...skipped.map((url) => `Not recorded, as it failed or its answer is missing: ${oneLine(url)}`),
    ...notes.map(oneLine),
    'Cookies, authorization headers and token-like query values are left out. Response bodies are kept, so read the tape before you commit it.',
    ...(named === undefined ? [] : [`To replay it, give the scenario "tape": { "file": ${JSON.stringify(named)} }.`]),
  ];
  output.show(lines.join('\n'), { tape: file, ...counts, skipped });
}
