import { availableParallelism, cpus, hostname } from 'node:os';
import { sha256 } from '../../server/sha256.js';
import type { RanLines } from '../analyse/changes/coverage.js';
import type { Used } from '../analyse/changes/same-work.js';
import type { Sources } from '../analyse/readers/source/sources.js';
import { withUnawaited, type RequestsInWait } from '../analyse/waits/side-requests.js';
import { InvalidIteration, MeasureError, messageOf } from '../core/errors.js';
import type { CoverageSamples } from '../core/run/change-coverage.js';
import type { Changes } from '../core/run/changes.js';
import { samplesOf, type Iteration, type Provenance, type Run, type Samples } from '../core/run/run.js';
import { onSide } from '../core/run/sides.js';
import { maskHeader, maskIteration } from '../core/secrets/mask-run.js';
import { masker } from '../core/secrets/mask.js';
import { toolVersion } from '../core/system/package-files.js';
import type { Subject } from '../project/subject.js';
import type { PreparedApp } from './prepared-app.js';
import { newId, type Session } from './session.js';
import type { Withheld, WithheldOutcome } from './targets/replay/withholding.js';
import {
  builtSourcesOf,
  type BuiltSources,
  type IterationOptions,
  type Measured,
  type Stage,
} from './targets/target.js';

/** How many invalid iterations a run may have. The next one fails it. */
const SPARE_ITERATIONS = 1;

const RENAMED = '\nIf the change renames that element, give its old name too, as in "or": [{ "text": "Old name" }].';

/** A run in the making. Each iteration is stored as soon as it ends. */
export class Measurement {
  /** Whether an error of the app is a finding, as on the head of a gate, and not the end of the run. */
  survives = false;
  private stage: Stage | undefined;
  private lastPass: Samples['pass'] = 'count';
  private readonly unawaited: RequestsInWait[] = [];
  private readonly begun = new Map<Samples['pass'], number>();

  private constructor(
    readonly session: Session,
    private readonly app: PreparedApp,
    readonly run: Run,
  ) {}

  get subject(): Subject {
    return this.app.subject;
  }

  static async begin(session: Session, app: PreparedApp, role: Run['role'], pairing?: string): Promise<Measurement> {
    const { subject } = app;
    const { scenario, git, variant } = subject;
    const run: Run = {
      id: newId(),
      batch: session.batch,
      pairing,
      role,
      scenario: scenario.name,
      target: session.targetId,
      createdAt: new Date().toISOString(),
      status: 'running',
      variant,
      ...maskHeader({ ...subject, command: session.commandLine }),
      budgets: scenario.budgets,
      thresholds: scenario.thresholds,
      expectStill: scenario.expectStill || undefined,
      ownSteps: subject.ownSteps?.map((name) => masker.text(name)),
      provenance: {
        toolVersion: toolVersion(),
        git,
        machine: thisMachine(),
        engine: await session.target.engine(scenario),
      },
      iterations: [],
    };
    return new Measurement(session, app, run);
  }

  /** Builds and serves the app. A run is stored from here on, so a mistake in its scenario leaves none behind. */
  async prepare(): Promise<void> {
    const { pairing, role, label } = this.run;
    this.stage = await (pairing === undefined ? this.app.stage() : onSide(role, label, this.app.stage()));
    if (this.stage.folder && this.session.builds.isReused(this.stage.folder)) this.run.provenance.cachedBuild = true;
    this.session.writer.save(this.run);
  }

  /** Makes one valid iteration and stores it. */
  async iterate(pass: Samples['pass'], planned: number, options?: IterationOptions): Promise<void> {
    let measured: Measured | undefined;
    while (!measured) measured = await this.attempt(pass, planned, options);
    this.keep(measured);
  }

  /** Makes one iteration without storing it. An invalid one is stored with its reason, and gives undefined. */
  async attempt(pass: Samples['pass'], planned: number, options: IterationOptions = {}): Promise<Measured | undefined> {
    const { signal, progress, pulses, forecast } = this.session;
    const { stage } = this;
    signal.throwIfAborted();
    if (!stage) throw new Error('The measurement was not prepared.');
    const number = (this.begun.get(pass) ?? 0) + 1;
    this.begun.set(pass, number);
    this.lastPass = pass;
    progress({
      type: 'iteration',
      scenario: this.run.scenario,
      label: this.run.label,
      pass,
      number,
      planned: Math.max(number, planned),
      outlook: forecast.outlook(),
    });
    try {
      return await forecast.during(pass, () =>
        stage.iterate(pass, {
          detailed: pass === 'count' && number === 1,
          survive: this.survives,
          pulse: pulses ? (pulse) => progress({ type: 'pulse', pulse }) : undefined,
          ...options,
        }),
      );
    } catch (error) {
      if (signal.aborted || !(error instanceof MeasureError)) throw error;
      if (error instanceof InvalidIteration) this.add({ pass, invalid: error.message });
      const invalid = this.run.iterations.filter((iteration) => 'invalid' in iteration).length;
      if (error instanceof InvalidIteration && invalid <= SPARE_ITERATIONS) return undefined;
      throw this.run.pairing === undefined
        ? error
        : new MeasureError(
            `On the ${this.run.role} side (${this.run.label}): ${error.message}${this.run.role === 'base' && /^No element/.test(error.message) ? RENAMED : ''}`,
          );
    }
  }

  /** Nothing of such a replay is stored. */
  async withhold(plan: Withheld): Promise<WithheldOutcome | undefined> {
    return this.stage?.withhold?.(plan);
  }

  /** In the iterations so far, and in those to come. */
  markUnawaited(requests: RequestsInWait): void {
    this.unawaited.push(requests);
    this.run.iterations = this.run.iterations.map((iteration, position) => {
      const marked = withUnawaited(iteration, requests);
      if (marked !== iteration) this.session.writer.addIteration(this.run.id, position, marked);
      return marked;
    });
  }

  async ownFrameMs(turn: () => Promise<boolean>, lane: number): Promise<number> {
    return (await this.stage?.ownFrameMs?.(turn, lane)) ?? 0;
  }

  /** Whether timed replays may run beside others. Those of workers may not, since their time is real time. */
  get timesBesideOthers(): boolean {
    const [counted, timed] = [samplesOf(this.run, 'count')[0], samplesOf(this.run, 'cpu')[0]];
    const hasNoWorkers = counted ? !counted.workers : timed !== undefined && timed.workerMs === undefined;
    return this.stage?.timesCpuOnly === true && hasNoWorkers;
  }

  get framesPerTurn(): number | undefined {
    return this.stage?.framesPerTurn;
  }

  used(): Promise<Used | undefined> | undefined {
    return this.stage?.used?.();
  }

  async sources(): Promise<Sources | undefined> {
    return this.stage?.sources?.();
  }

  ranLines(files: ReadonlySet<string>): RanLines | undefined {
    return this.stage?.ranLines?.(files);
  }

  builtSources(): Promise<BuiltSources> {
    return builtSourcesOf(this.stage ?? {});
  }

  keep({ samples, caveats, trace }: Measured): void {
    const traceFile = trace && `${this.run.id}-${this.run.iterations.length + 1}.json.gz`;
    if (trace && traceFile) this.session.writer.saveTrace(traceFile, trace);
    this.add({ samples, caveats, traceFile });
  }

  /** Notes that the pass last begun could not be finished. */
  keepUnfinished({ message }: MeasureError): void {
    this.add({ pass: this.lastPass, invalid: `The verdict is that of the finished ones. ${message}` });
  }

  keepAgainstBase(samples: Changes | CoverageSamples): void {
    this.add({ samples, caveats: [] });
  }

  end(error?: unknown): void {
    if (error === undefined) this.run.status = 'complete';
    else if (this.session.signal.aborted) this.run.status = 'interrupted';
    else Object.assign(this.run, { status: 'failed', failure: messageOf(error) });
    this.mask();
    if (this.stage || error instanceof MeasureError) this.session.writer.save(this.run);
  }

  /** The steps may have shown since which of their texts are secrets. */
  private mask(): void {
    Object.assign(this.run, maskHeader({ ...this.run, workload: this.subject.workload }));
  }

  private add(unmasked: Iteration): void {
    const iteration = this.unawaited.reduce(withUnawaited, maskIteration(unmasked));
    this.mask();
    this.session.writer.addIteration(this.run.id, this.run.iterations.length, iteration);
    this.run.iterations.push(iteration);
  }
}

/** Does the work, and ends the runs however it goes. A failure to measure or an interruption is left in their status. */
export async function conclude(
  measurements: Measurement[],
  signal: AbortSignal,
  work: () => Promise<void>,
): Promise<void> {
  try {
    await work();
  } catch (error) {
    for (const measurement of measurements) measurement.end(error);
    if (signal.aborted || error instanceof MeasureError) return;
    throw error;
  }
  for (const measurement of measurements) measurement.end();
}

function thisMachine(): Provenance['machine'] {
  return {
    host: sha256(hostname()).slice(0, 8),
    cpu: cpus()[0]?.model.trim() ?? 'unknown',
    cores: availableParallelism(),
    os: `${process.platform} ${process.arch}`,
  };
}
