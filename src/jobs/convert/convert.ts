import { writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative, resolve, sep } from 'node:path';
import { isExplained, UsageError } from '../../core/errors.js';
import { validate } from '../../core/input/validate.js';
import { typesPassword } from '../../core/scenario/sign-in-steps.js';
import { stepsSchema } from '../../core/scenario/steps.js';
import { masker } from '../../core/secrets/mask.js';
import { isPlainTyped } from '../../core/secrets/typed-text.js';
import { withScope } from '../../core/system/scope.js';
import { withScratch } from '../../core/system/scratch.js';
import { countUpTo } from '../../measure/count-pass.js';
import { Measurement } from '../../measure/measurement.js';
import { PreparedApp } from '../../measure/prepared-app.js';
import { withoutStoring, withSession, type Session, type SessionOptions } from '../../measure/session.js';
import { readTraceTraffic } from '../../measure/targets/web/record/trace-traffic.js';
import { findConfig } from '../../project/scenario/config.js';
import { completeScenario } from '../../project/scenario/load-scenario.js';
import { readTrace, type Trace } from '../../project/scenario/playwright/trace.js';
import { translateTest, type LeftOut } from '../../project/scenario/playwright/translate.js';
import type { StepInput } from '../../project/scenario/recorder/steps.js';
import { scenarioSchema, type Config, type ScenarioInput } from '../../project/scenario/schema.js';
import { subjectOf } from '../../project/subject.js';
import { ConvertedFiles, scenarioText } from './converted-files.js';
import { findTraces } from './find-traces.js';
import { withoutTokens } from './without-tokens.js';

export interface ConvertJob extends SessionOptions {
  cwd: string;
  paths: string[];
  out: string;
  /** A trace does not hold the login that its test began with. */
  storageState?: string | undefined;
}

/** What became of one test. */
export interface Converted {
  test: string;
  /** `edited` leaves the files as someone has made them. */
  status: 'written' | 'edited' | 'skipped';
  file?: string;
  /** Why it was skipped. */
  reason?: string;
  leftOut: LeftOut[];
  /** Those that its scenario takes secrets from. */
  variables: string[];
  notes: string[];
}

/** Writes a scenario and a tape for each test that passed, and that can be replayed. */
export async function convertTests(job: ConvertJob): Promise<Converted[]> {
  const [traces, folder] = [findTraces(job.paths, job.cwd), resolve(job.cwd, job.out)];
  const config = (await findConfig(folder)) ?? (await findConfig(job.cwd));
  return withSession({ ...job, target: 'web' }, [], async (session) => {
    const converter = new Converter(
      withoutStoring(session),
      folder,
      config,
      job.storageState && resolve(job.cwd, job.storageState),
    );
    const results: Converted[] = [];
    const refused: UsageError[] = [];
    for (const file of traces) {
      job.signal.throwIfAborted();
      try {
        results.push(await converter.convert(readTrace(file)));
      } catch (error) {
        if (!(error instanceof UsageError)) throw error;
        refused.push(error);
        results.push(skipped(relative(job.cwd, file), error.message));
      }
    }
    if (refused[0] && refused.length === traces.length) throw refused[0];
    return results;
  });
}

const skipped = (test: string, reason: string): Converted => ({
  test,
  status: 'skipped',
  reason,
  leftOut: [],
  variables: [],
  notes: [],
});

class Converter {
  private readonly files: ConvertedFiles;
  /** The test that has each name. */
  private readonly tests = new Map<string, string>();
  private readonly secrets: string[] = [];

  constructor(
    private readonly session: Session,
    private readonly folder: string,
    private readonly config: Config | undefined,
    private readonly storageState: string | undefined,
  ) {
    this.files = new ConvertedFiles(folder);
  }

  async convert(trace: Trace): Promise<Converted> {
    const { folder, config, storageState } = this;
    const test = trace.titles.join(' › ');
    if (!trace.passed) return skipped(test, 'The test did not pass.');
    if ([...this.tests.values()].includes(test)) return skipped(test, 'Another trace of this test came first.');
    const translated = translateTest(trace, folder);
    if ('why' in translated)
      return skipped(
        test,
        `${translated.place ?? trace.titles[0]}: ${translated.call} cannot be carried over, as ${translated.why}.`,
      );

    const name = this.nameFor(trace.titles, test);
    const [file, tapeFile] = [join(folder, `${name}.json`), join(folder, `${name}.tape.json`)];
    const { origin, leftOut } = translated;
    if (this.files.isEdited(file) || this.files.isEdited(tapeFile))
      return { test, status: 'edited', file, leftOut: [], variables: [], notes: [] };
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
    return { test, status: 'written', file, leftOut, variables: [...variables], notes };
  }

  /** Gives the reason when the steps cannot be done with no backend. */
  private replay(draft: ScenarioInput, file: string, tape: unknown): Promise<string | undefined> {
    const { session } = this;
    return withScratch(join(tmpdir(), 'cv-bench-convert-'), async (scratch) => {
      writeFileSync(join(scratch, 'tape.json'), JSON.stringify(tape));
      const parsed = validate(scenarioSchema, {
        file,
        value: { ...draft, tape: { file: join(scratch, 'tape.json') } },
      });
      const subject = subjectOf(completeScenario(parsed, file, this.config));
      return withScope(async (scope) => {
        const measurement = await Measurement.begin(session, new PreparedApp(session, subject, scope), 'head');
        // An app that does not build or start is no fault of one test.
        await measurement.prepare();
        return countUpTo([measurement], 1).then(
          () => undefined,
          (error: unknown) =>
            isExplained(error) && !session.signal.aborted ? masker.text(error.message) : Promise.reject(error),
        );
      });
    });
  }

  private nameFor([file = '', ...titles]: string[], test: string): string {
    const words = [file.replace(/(\.(spec|test|e2e))?(\.\w+)?:\d+$/, ''), ...titles].join(' ').toLowerCase();
    const stem =
      words
        .match(/[\p{L}\p{N}]+/gu)
        ?.join('-')
        .slice(0, 80) ?? 'test';
    let name = stem;
    for (let number = 2; this.tests.has(name); number++) name = `${stem}-${number}`;
    this.tests.set(name, test);
    return name;
  }

  private variableFor(secret: string): string {
    if (!this.secrets.includes(secret)) this.secrets.push(secret);
    const index = this.secrets.indexOf(secret);
    return index === 0 ? 'TEST_PASSWORD' : `TEST_PASSWORD_${index + 1}`;
  }
}
