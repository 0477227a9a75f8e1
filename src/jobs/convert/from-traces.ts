import { writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative, sep } from 'node:path';
import { validate } from '../../core/input/validate.js';
import { typesPassword } from '../../core/scenario/sign-in-steps.js';
import { stepsSchema, type StepInput } from '../../core/scenario/steps.js';
import { masker } from '../../core/secrets/mask.js';
import { isPlainTyped } from '../../core/secrets/typed-text.js';
import { withScratch } from '../../core/system/scratch.js';
import type { Session } from '../../measure/session.js';
import { readTraceTraffic } from '../../measure/targets/web/record/trace-traffic.js';
import { completeScenario } from '../../project/scenario/load-scenario.js';
import type { Trace } from '../../project/scenario/playwright/trace.js';
import { translateTest } from '../../project/scenario/playwright/translate.js';
import { scenarioText } from '../../project/scenario/scenario-text.js';
import { scenarioSchema, type Config, type ScenarioInput } from '../../project/scenario/schema.js';
import { subjectOf } from '../../project/subject.js';
import { tryReplay } from '../try-replay.js';
import type { ConvertedFiles } from './converted-files.js';
import { converted, refused, skipped, type Converted } from './converted.js';
import { withoutTokens } from './without-tokens.js';

const ABOUT_TAPES =
  'Tapes have placeholders for tokens and passwords, so any password will do in a replay. They keep all other data.';

/** Makes a scenario and a tape of each of Playwright's traces. */
export class TraceConverter {
  private readonly tests = new Set<string>();
  private readonly secrets: string[] = [];

  constructor(
    private readonly session: Session,
    private readonly files: ConvertedFiles,
    private readonly config: Config | undefined,
    private readonly storageState: string | undefined,
  ) {}

  async convert(trace: Trace): Promise<Converted> {
    const [{ folder }, { config, storageState }] = [this.files, this];
    const test = trace.titles.join(' › ');
    if (!trace.passed) return skipped(test, 'The test did not pass.');
    if (this.tests.has(test)) return skipped(test, 'Another trace of this test came first.');
    this.tests.add(test);
    const translated = translateTest(trace, folder);
    if ('why' in translated) return refused(test, translated);

    const [spec = '', ...titles] = trace.titles;
    const name = this.files.nameFor([spec.replace(/(\.(spec|test|e2e))?(\.\w+)?:\d+$/, ''), ...titles]);
    const [file, tapeFile] = [join(folder, `${name}.json`), join(folder, `${name}.tape.json`)];
    const { origin, leftOut } = translated;
    if (this.files.isEdited(file) || this.files.isEdited(tapeFile)) return converted(test, 'edited', { file });
    const app = config?.app ? translated.scenario.app : { url: origin, ...translated.scenario.app };
    const saved = storageState && relative(folder, storageState).split(sep).join('/');
    const draft: ScenarioInput = {
      name,
      description: test.replace(/:\d+/, ''),
      ...translated.scenario,
      app,
      storageState: saved,
    };
    const typed = stepsSchema.parse([...(draft.setup ?? []), ...draft.steps]).filter(({ type }) => type);
    for (const step of typed.filter(typesPassword)) masker.add(step.type?.text ?? '');

    this.session.note(`Replaying ${name}`);
    const tried = readTraceTraffic(trace, origin);
    const failure = await this.replay(withoutTokens(draft, tried), file, tried.tape);
    if (failure !== undefined) return { ...skipped(test, `It does not replay: ${failure}`), leftOut };

    // The replay has shown which fields are for passwords, whatever their names.
    const variables = new Set<string>();
    const hidden = (step: StepInput): StepInput => {
      if (!step.type || isPlainTyped(step.type.text)) return step;
      variables.add(this.variableFor(step.type.text));
      return { type: { ...step.type, text: `{env:${this.variableFor(step.type.text)}}` } };
    };
    const recording = readTraceTraffic(trace, origin);
    const { tape, notes } = recording;
    const { setup, steps, ...rest } = withoutTokens(draft, recording);
    this.files.write(tapeFile, JSON.stringify(tape, null, 1));
    this.files.write(
      file,
      scenarioText({
        ...rest,
        tape: { file: `${name}.tape.json` },
        setup: setup?.map(hidden),
        steps: steps.map(hidden),
      }),
    );
    return { test, status: 'written', file, leftOut, variables: [...variables], notes: [...notes, ABOUT_TAPES] };
  }

  /** Gives the reason when the steps cannot be done with no backend. */
  private replay(draft: ScenarioInput, file: string, tape: unknown): Promise<string | undefined> {
    return withScratch(join(tmpdir(), 'cv-bench-convert-'), async (scratch) => {
      writeFileSync(join(scratch, 'tape.json'), JSON.stringify(tape));
      const parsed = validate(scenarioSchema, {
        file,
        value: { ...draft, tape: { file: join(scratch, 'tape.json') } },
      });
      return tryReplay(this.session, subjectOf(completeScenario(parsed, file, this.config)));
    });
  }

  private variableFor(secret: string): string {
    if (!this.secrets.includes(secret)) this.secrets.push(secret);
    const index = this.secrets.indexOf(secret);
    return index === 0 ? 'TEST_PASSWORD' : `TEST_PASSWORD_${index + 1}`;
  }
}
