import { basename, extname, join } from 'node:path';
import { UsageError } from '../../core/errors.js';
import { validate } from '../../core/input/validate.js';
import type { Session } from '../../measure/session.js';
import type { StepInput } from '../../core/scenario/steps.js';
import { completeScenario } from '../../project/scenario/load-scenario.js';
import { readFlow, type Flow } from '../../project/scenario/maestro/flow.js';
import { translateFlow } from '../../project/scenario/maestro/translate.js';
import { testsAmong, testsBefore } from '../../project/scenario/maestro/workspace.js';
import { resolveSecrets } from '../../project/scenario/scenario-secrets.js';
import { scenarioText } from '../../project/scenario/scenario-text.js';
import { scenarioSchema, type Config } from '../../project/scenario/schema.js';
import { subjectOf } from '../../project/subject.js';
import { tryReplay } from '../try-replay.js';
import type { ConvertedFiles } from './converted-files.js';
import { converted, refused, skipped, type Converted } from './converted.js';

const NOT_REPLAYED = 'The config has no app.native, so these were not replayed. Run each once on your device.';

/** Makes a scenario of each of Maestro's flows that is a test. */
export async function convertFlows(
  session: Session,
  files: string[],
  out: ConvertedFiles,
  config: Config | undefined,
): Promise<Converted[]> {
  if (!(config?.app?.native ?? config?.app?.device))
    throw new UsageError(
      "Maestro's flows need a config with a native app. Run `cv-bench init --target native-js` first.",
    );
  const results: Converted[] = [];
  const unlessRefused = async (file: string, work: () => Promise<unknown> | unknown): Promise<void> => {
    try {
      await work();
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      results.push(skipped(basename(file), error.message));
    }
  };
  const flows: Flow[] = [];
  for (const file of files) await unlessRefused(file, () => flows.push(readFlow(file)));
  for (const flow of testsAmong(flows))
    await unlessRefused(flow.file, async () =>
      results.push(await convertFlow(session, flow, testsBefore(flow, flows), out, config)),
    );
  if (results.length === 0)
    throw new UsageError("None of these files is a test of Maestro's: a header, `---` and a list of commands.");
  return results;
}

async function convertFlow(
  session: Session,
  flow: Flow,
  earlier: Flow[],
  out: ConvertedFiles,
  config: Config,
): Promise<Converted> {
  session.signal.throwIfAborted();
  const [test, translated] = [basename(flow.file), translateFlow(flow)];
  if ('why' in translated) return refused(test, translated);
  const name = out.nameFor([basename(test, extname(test))]);
  const [file, { leftOut }] = [join(out.folder, `${name}.json`), translated];
  if (out.isEdited(file)) return converted(test, 'edited', { file });

  const failureOf = async (value: object): Promise<string | undefined> => {
    const scenario = completeScenario(validate(scenarioSchema, { file, value }), file, config);
    if (!scenario.app.native) return undefined;
    session.note(`Replaying ${name}`);
    return tryReplay(session, subjectOf(resolveSecrets(scenario)));
  };
  const draft = { name, description: flow.name ?? test, ...translated.scenario };
  const wayIn = earlier.flatMap(stepsIn);
  let failure = await failureOf(draft);
  if (failure !== undefined && wayIn.length > 0) {
    // Maestro keeps the app's data from one flow to the next, so a flow may count on an earlier one's sign-in.
    draft.setup = [...wayIn, ...(draft.setup ?? [])];
    failure = await failureOf(draft);
  }
  if (failure !== undefined)
    return { ...skipped(test, `It does not replay: ${failure.split('\n', 2).join(' ')}`), leftOut };
  const text = scenarioText(draft);
  out.write(file, text);
  const variables = [...text.matchAll(/\{env:(\w+)\}/g)].map(([, variable = '']) => variable);
  return converted(test, 'written', { file, leftOut, variables, notes: config.app?.native ? [] : [NOT_REPLAYED] });
}

function stepsIn(flow: Flow): StepInput[] {
  const translated = translateFlow(flow);
  const { setup = [], steps = [] } = 'why' in translated ? {} : translated.scenario;
  return [...setup, ...steps].filter(({ mark }) => mark === undefined);
}
