import { gzipSync } from 'node:zlib';
import { failuresIn } from '../../server/tape/failures.js';
import type { Recording } from '../measure/targets/recording.js';
import { counted } from '../report/figures.js';
import { oneLine } from '../report/terminal/text.js';
import type { Output } from './output.js';
import { shortPath, writeOutput } from './show-result.js';
import { listFailures } from './tape-overwrite.js';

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
  const failures = failuresIn(tape);
  const lines = [
    `Wrote ${shortPath(file)}: ${counted(counts.requests, 'request')}, and ${counted(counts.frames, 'frame')} on ${counted(counts.streams, 'stream')}.`,
    ...skipped.map((url) => `Not recorded, as it failed or its response is missing: ${oneLine(url)}`),
    ...notes.map(oneLine),
    ...(failures.length > 0
      ? ['These gave the app no data, and a replay does the same:', ...listFailures(failures)]
      : []),
    'Cookies are left out, and tokens, keys and passwords are replaced with placeholders. All other data is kept, personal data too.',
    ...(named === undefined ? [] : [`To replay it, give the scenario "tape": { "file": ${JSON.stringify(named)} }.`]),
  ];
  output.show(lines.join('\n'), { tape: file, ...counts, skipped, failures, notes });
}
