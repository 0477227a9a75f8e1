import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import * as z from 'zod';
import { samplesOf, type Run } from '../../core/run/run.js';
import { onAllThreads } from '../../core/run/threads.js';
import { namesOf, type Used } from './same-work.js';

export const footprintSchema = z.object({
  /** The names of the build's files that it loaded. */
  loaded: z.array(z.string()),
  /** And of those that it looked for in vain. */
  missed: z.array(z.string()),
  /** By a file's name. Only scripts of which every call was seen. */
  scripts: z.record(
    z.string(),
    z.object({
      isModule: z.boolean(),
      idleEnds: z.array(z.number()),
      ranEnds: z.array(z.number()),
      evaluated: z.array(z.string()),
    }),
  ),
  /** The user's functions that it called, as `keyOf` names them. */
  functions: z.array(z.string()),
});

/** What one scenario uses of one build. */
export type Footprint = z.infer<typeof footprintSchema>;

/** Without the folder, which may differ between the sides. */
export const keyOf = ({ file, name }: { file: string; name: string }): string => `${posix.basename(file)}\n${name}`;

export function footprintOf({ files, loaded, missed = [], scripts }: Used, run: Run): Footprint {
  const [{ functions = [], ranBefore = [] } = {}] = samplesOf(run, 'count').map(onAllThreads);
  const ran = loaded.flatMap((name): [string, Footprint['scripts'][string]][] => {
    const source = /\.([cm]?js|bundle)$/.test(name)
      ? new TextDecoder().decode(readFileSync(files.get(name) ?? ''))
      : undefined;
    const script = scripts.find((each) => each.source === source);
    if (!script?.ranEnds) return [];
    const { isModule, idleEnds, ranEnds, evaluated = [] } = script;
    return [[name, { isModule, idleEnds: [...idleEnds], ranEnds: [...ranEnds], evaluated }]];
  });
  const own = functions.flatMap(({ place }) => (place.origin === 'own' ? [place] : []));
  return {
    loaded: namesOf(loaded),
    missed: namesOf(missed),
    scripts: Object.fromEntries(ran),
    functions: [...new Set([...own, ...ranBefore].map(keyOf))],
  };
}
