import { relative, resolve } from 'node:path';
import { UsageError } from '../../core/errors.js';
import { EXIT } from '../../core/exit-code.js';
import { readHar } from '../../measure/targets/web/record/har.js';
import type { Context } from '../context.js';
import { reasonToKeep } from '../tape-overwrite.js';
import { isEmpty, writeTape } from '../write-tape.js';

export function tape({ output, cwd }: Context, har: string, flags: { out?: string; origin?: string }): Promise<number> {
  const file = resolve(cwd, har);
  const path = resolve(cwd, flags.out ?? `${file.replace(/(\.har|\.json)*(\.gz)?$/i, '')}.tape.json`);
  if (path === file) throw new UsageError(`The tape would replace ${har}. Give another --out.`);
  const recording = readHar(file, flags.origin);
  if (isEmpty(recording)) {
    const next = recording.notes.join('\n') || 'Open the Network panel, load the app again, and export all requests.';
    throw new UsageError(
      `${har} holds no request for data with its response, and no socket with its messages. ${next}`,
    );
  }
  const reason = reasonToKeep(path, recording);
  if (reason) throw new UsageError(reason);
  writeTape(output, recording, path, (written) => relative(cwd, written));
  return Promise.resolve(EXIT.ok);
}
