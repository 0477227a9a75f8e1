import { existsSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import * as z from 'zod';
import { stepsSchema, type Step } from '../../core/scenario/steps.js';
import { replaceFile } from '../../core/system/replace-file.js';
import { readDefinition } from '../../project/scenario/read-definition.js';
import { scenarioText } from '../../project/scenario/scenario-text.js';
import type { ScenarioInput } from '../../project/scenario/schema.js';
import { stepsOf, type Move } from './moves.js';

/** These belong to the steps of the scenario that was begun from. */
const NOT_INHERITED = { formerNames: undefined, budgets: undefined, thresholds: undefined, includeStartup: undefined };

/** Writes beside `from`, if that is given, so that its paths hold. It replaces no file, and takes no name that is in use. */
export async function writeScenario(
  moves: Move[],
  own: Partial<ScenarioInput>,
  { folder, from, names }: { folder: string; from: string | undefined; names: Set<string> },
): Promise<{ name: string; file: string }> {
  const words = moves.slice(-2).map(
    ({ label, steps }) =>
      `${Object.keys(steps[0] ?? {})
        .join()
        .replace(/^(tap|navigate|press|wait)$/, '')} ${label.slice(0, 24)}`,
  );
  const stem =
    words
      .join(' ')
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu)
      ?.join('-') ?? 'explored';
  const isModule = from !== undefined && extname(from) !== '.json';
  const fileOf = (name: string): string =>
    join(from === undefined ? folder : dirname(from), `${name}${isModule ? '.ts' : '.json'}`);
  let name = stem;
  for (let number = 2; names.has(name) || existsSync(fileOf(name)); number++) name = `${stem}-${number}`;
  names.add(name);

  const scenario = {
    name,
    description: 'Found by `cv-bench explore`.',
    ...own,
    steps: stepsOf(moves).map(withoutDefaults),
  };
  if (isModule) {
    const cleared = Object.keys(NOT_INHERITED)
      .map((key) => `${key}: undefined`)
      .join(', ');
    const text = scenarioText(scenario).replace('{', `{\n  ...start,\n  ${cleared},`);
    replaceFile(
      fileOf(name),
      `import start from ${JSON.stringify(`./${basename(from)}`)};\n\nexport default ${text};\n`,
    );
  } else {
    const start = from === undefined ? {} : z.looseObject({}).parse((await readDefinition(from)).value);
    replaceFile(fileOf(name), `${scenarioText({ ...start, ...NOT_INHERITED, ...scenario })}\n`);
  }
  return { name, file: fileOf(name) };
}

function withoutDefaults(step: Step): object {
  const [[kind, action] = ['', {}]] = Object.entries(step) as [string, Record<string, unknown>][];
  const isDefault = (key: string): boolean => {
    const [parsed] = stepsSchema.safeParse([{ [kind]: { ...action, [key]: undefined } }]).data ?? [];
    return JSON.stringify(parsed) === JSON.stringify(step);
  };
  return { [kind]: Object.fromEntries(Object.entries(action).filter(([key]) => !isDefault(key))) };
}
