import { isDeepStrictEqual } from 'node:util';
import { sum } from '../../../../analyse/stats/describe.js';
import { MeasureError } from '../../../../core/errors.js';
import type { Caveat } from '../../../../core/run/caveat.js';
import type { CountSamples } from '../../../../core/run/replay-samples.js';
import type { HermesReport } from '../../../../probe/native/hermes/transcript.js';
import type { IterationOptions, Measured } from '../../target.js';
import type { AppProcess } from '../app-process.js';
import type { NativeApp } from '../native-app.js';
import { roundedUs, timedSamples, type Played, type TickCpu } from '../timed-samples.js';
import type { CpuLine } from './cpu-line.js';
import { endingSchema } from './notes.js';
import type { Programs } from './program.js';
import { runHermes } from './run.js';
import type { HermesVm } from './vm.js';

/** A replay on V8 that Hermes can follow. */
interface Followed {
  program: string;
  played: Played;
  caveats: Caveat[];
  /** What the app did. */
  course: unknown;
}

/** One app on Hermes. It replays what V8 has. */
export class HermesSide {
  private followed: Followed | undefined;

  constructor(
    private readonly vm: HermesVm,
    private readonly programs: Programs,
    private readonly app: NativeApp,
  ) {}

  get hasFollowed(): boolean {
    return this.followed !== undefined;
  }

  /** Compiles the replay that a recording process has just ended. */
  async follow(child: AppProcess, played: Played, caveats: Caveat[]): Promise<Followed> {
    const score = child.notes?.score(child.settings, await child.call(endingSchema, 'endRecording'));
    if (!score) throw new Error('The replay was not recorded.');
    const { tallies, text } = score.transcript;
    const course = [tallies, text, score.modules];
    // A server's headers differ from one replay to the next, and compiling takes longer than all the rest.
    if (this.followed && isDeepStrictEqual(course, this.followed.course)) return this.followed;
    const program = await this.programs.compile(this.vm, this.app.source, score, this.app.signal);
    const followed = { program, played, caveats, course };
    this.followed ??= followed;
    return followed;
  }

  async count(followed: Followed): Promise<{ hermes: CountSamples['hermes']; caveats: Caveat[] }> {
    const { report } = await this.run(followed, undefined);
    return { hermes: { allocatedBytes: report.allocatedBytes }, caveats: this.caveatsOf(report) };
  }

  async time({ turn = () => Promise.resolve() }: IterationOptions): Promise<Measured> {
    if (!this.followed) throw new Error('Hermes has no replay to follow.');
    const { report, cpu } = await this.run(this.followed, turn);
    const within = (turns: [number, number][], [fromMs, toMs]: [number, number]): number =>
      sum(turns.filter(([from, to]) => from >= fromMs && to <= toMs).map((each) => cpu.between(each)));
    const timeOf = (span: [number, number]): TickCpu => {
      const workletMs = within(report.workletTurns, span);
      return { cpuMs: cpu.between(span) - within(report.hostTurns, span) - workletMs, workletMs };
    };
    const hermes = { collections: report.collections, evaluationMs: roundedUs(timeOf(report.evaluation).cpuMs) };
    const { played, caveats } = this.followed;
    return {
      samples: { ...timedSamples(played, report.ticks.map(timeOf)), hermes },
      caveats: [...caveats, ...this.caveatsOf(report)],
    };
  }

  private async run(
    { program, played }: Followed,
    turn: IterationOptions['turn'],
  ): Promise<{ report: HermesReport; cpu: CpuLine }> {
    const mostSeconds = 4 * this.app.scenario.timeoutSeconds + played.ticks.length / 4;
    const ran = await runHermes(this.vm, program, { turn, mostSeconds, signal: this.app.signal });
    const { parted } = ran.report;
    if (!parted) return ran;
    const when =
      parted.frame === 0
        ? 'as the app started'
        : `${((played.ticks[parted.frame]?.frame ?? parted.frame) / 60).toFixed(2)} s after the launch`;
    throw new MeasureError(
      `Hermes diverged from V8, so it gives no result: ${when}, ${parted.how.replace(/\.$/, '')}. The app depends on something that the engines do differently, or that Hermes ${this.vm.version} lacks. Use --engine v8 for this scenario.`,
    );
  }

  private caveatsOf({ polyfills }: HermesReport): Caveat[] {
    const age = `This is Hermes ${this.vm.version} on this machine. The packaged VM is older than the one that React Native ships, and no phone has confirmed its figures.`;
    const played = `These were polyfilled on Hermes, so what they cost there is not their real cost: ${polyfills.toSorted().join(', ')}.`;
    return [
      { code: 'untested-on-hardware', message: age },
      ...(polyfills.length > 0 ? [{ code: 'polyfills', message: played } as const] : []),
    ];
  }
}
