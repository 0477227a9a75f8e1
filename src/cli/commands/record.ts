import { dirname, join, relative, resolve } from 'node:path';
import { MeasureError } from '../../core/errors.js';
import { EXIT } from '../../core/exit-code.js';
import { recordTape } from '../../measure/targets/all.js';
import type { TargetOptions } from '../../measure/targets/target.js';
import { findScenario } from '../../project/scenario/catalogue.js';
import { oneLine } from '../../report/terminal/text.js';
import type { Context } from '../context.js';
import { reasonToKeep } from '../tape-overwrite.js';
import { isEmpty, writeTape } from '../write-tape.js';

export async function record(
  { output, cwd, signal }: Context,
  name: string,
  flags: TargetOptions & { out?: string },
): Promise<number> {
  const scenario = await findScenario(name, cwd);
  const recording = await recordTape(scenario, flags, { signal, note: (text) => output.say(oneLine(text)) });
  if (isEmpty(recording)) {
    throw new MeasureError(
      [
        'The app got no response to any request and opened no socket, so no tape was written. Check that its servers are running.',
        ...recording.skipped.map((url) => `No response: ${oneLine(url)}`),
        ...recording.notes,
      ].join('\n'),
    );
  }
  const folder = dirname(scenario.file);
  const path = flags.out ?? scenario.tape?.file ?? join(folder, `${scenario.name.replace(/[^\w-]+/g, '-')}.tape.json`);
  const reason = reasonToKeep(resolve(path), recording);
  if (reason) throw new MeasureError(reason);
  writeTape(output, recording, path, (file) => (file === scenario.tape?.file ? undefined : relative(folder, file)));
  return EXIT.ok;
}
