import { dirname, join, relative, sep } from 'node:path';
import { gzipSync } from 'node:zlib';
import { MeasureError } from '../../errors.js';
import { oneLine } from '../../report/terminal/text.js';
import { findScenario } from '../../scenario/catalogue.js';
import type { TargetOptions } from '../../targets/target.js';
import { recordTape } from '../../targets/web/record/record-tape.js';
import type { Context } from '../context.js';
import { EXIT } from '../exit-code.js';
import { shortPath, writeOutput } from '../show-result.js';

export async function record(
  { output, cwd, signal }: Context,
  name: string,
  flags: TargetOptions & { out?: string },
): Promise<number> {
  const scenario = await findScenario(name, cwd);
  const { tape, skipped } = await recordTape(scenario, flags, { signal, note: (text) => output.say(oneLine(text)) });
  const counts = {
    requests: tape.http.length,
    streams: tape.streams.length,
    frames: tape.streams.flatMap(({ frames }) => frames).length,
  };
  if (counts.requests + counts.streams === 0) {
    throw new MeasureError(
      'The app made no request and opened no socket, so no tape was written. Check that its servers are running.',
    );
  }
  const folder = dirname(scenario.file);
  const path = flags.out ?? scenario.tape?.file ?? join(folder, `${scenario.name.replace(/[^\w-]+/g, '-')}.tape.json`);
  const text = `${JSON.stringify(tape, null, 1)}\n`;
  const file = writeOutput(path, path.endsWith('.gz') ? gzipSync(text) : text);
  const lines = [
    `Wrote ${shortPath(file)}: ${counts.requests} requests, and ${counts.frames} frames on ${counts.streams} streams.`,
    ...skipped.map((url) => `Not recorded, as it failed or did not end: ${oneLine(url)}`),
    'Cookies, authorization headers and token-like query values are left out. Response bodies are kept, so read the tape before you commit it.',
    ...(file === scenario.tape?.file
      ? []
      : [
          `To replay it, give the scenario "tape": { "file": ${JSON.stringify(relative(folder, file).split(sep).join('/'))} }.`,
        ]),
  ];
  output.show(lines.join('\n'), { tape: file, ...counts, skipped });
  return EXIT.ok;
}
