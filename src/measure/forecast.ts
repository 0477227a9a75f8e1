import { sum } from '../analyse/stats/describe.js';
import type { Samples } from '../core/run/run.js';
import { nominalSeconds } from '../core/scenario/steps.js';
import type { Scenario } from '../project/scenario/schema.js';

type Kind = Samples['pass'];
/** Iterations, over all sides. */
export type Load = Partial<Record<Kind, number>>;
type Timed = Pick<Scenario, 'setup' | 'steps' | 'warmUpSeconds'>;

/** How far a whole command is. */
export interface Outlook {
  /** Which of its measurements this is, from 1: a scenario of a suite, or a commit of a bisection. */
  part: number;
  parts: number;
  share: number;
  /** Undefined until an iteration has shown how long this app takes. */
  secondsLeft: number | undefined;
}

/** The seconds that an iteration takes for each one of its scenario, on two cores. The run itself corrects them: a large app takes twenty times as long. */
const WEIGHTS: Record<Kind, number> = { live: 1, trace: 1.3, count: 0.5, cpu: 0.3, profile: 0.4, memory: 0.8 };
const LOADING_SECONDS = 1;
const KINDS = Object.keys(WEIGHTS) as Kind[];

const secondsOf = ({ setup, steps, warmUpSeconds }: Timed): number =>
  LOADING_SECONDS + warmUpSeconds + nominalSeconds([...setup, ...steps]);
const isReplay = (kind: Kind): boolean => kind !== 'live' && kind !== 'trace';

/** Guesses the time that a command has left. Builds are not in it, since nothing says how long one takes. */
export class Forecast {
  private ahead: Timed[] = [];
  private readonly finished: Load[] = [];
  private current: { seconds: number; due: Load; made: Load } | undefined;
  /** Of the iterations that have ended: the seconds that they took, and that the weights gave them. */
  private readonly ended: { kind: Kind; took: number; weighed: number }[] = [];
  private readonly running = new Set<{ took: number }>();
  private sinceMs = 0;

  constructor(private readonly nowMs = (): number => performance.now()) {}

  /** One scenario for each measurement to come. */
  expect(scenarios: Timed[]): void {
    this.ahead = [...scenarios];
  }

  begin(scenario: Timed, due: Load): void {
    if (this.current) this.finished.push(this.current.made);
    this.ahead.shift();
    this.current = { seconds: secondsOf(scenario), due: { ...due }, made: {} };
  }

  /** The measurement turns out to need this many, at least. */
  needs(kind: Kind, iterations: number): void {
    if (this.current) this.current.due[kind] = Math.max(this.current.due[kind] ?? 0, iterations);
  }

  async during<T>(kind: Kind, work: () => Promise<T>): Promise<T> {
    const { seconds = 0, made = {} } = this.current ?? {};
    const iteration = { kind, took: 0, weighed: seconds * WEIGHTS[kind] };
    this.shareOutTime();
    this.running.add(iteration);
    try {
      return await work();
    } finally {
      this.shareOutTime();
      this.running.delete(iteration);
      this.ended.push(iteration);
      this.needs(kind, (made[kind] = (made[kind] ?? 0) + 1));
    }
  }

  outlook(): Outlook {
    const { seconds = 0, due = {}, made = {} } = this.current ?? {};
    const costOf = (load: Load): number =>
      sum(KINDS.map((kind) => (load[kind] ?? 0) * WEIGHTS[kind] * this.paceOf(kind)));
    // Those to come are taken to go as the others have, which may have ended early.
    const usual = sum([...this.finished, due].map(costOf)) / (this.finished.length + 1);
    const left = seconds * (costOf(due) - costOf(made)) + usual * sum(this.ahead.map(secondsOf));
    const [part, spent] = [this.finished.length + 1, sum(this.ended.map(({ took }) => took))];
    return {
      part,
      parts: part + this.ahead.length,
      share: spent / (spent + left) || 0,
      secondsLeft: this.ended.length > 0 ? left : undefined,
    };
  }

  /** A kind that has not run yet goes by the others on its clock. A slow app makes a replay longer, and hardly real time. */
  private paceOf(kind: Kind): number {
    const same = this.ended.filter((each) => each.kind === kind);
    const known = same.length > 0 ? same : this.ended.filter((each) => isReplay(each.kind) === isReplay(kind));
    return sum(known.map(({ took }) => took)) / sum(known.map(({ weighed }) => weighed)) || 1;
  }

  /** Iterations that run at once share the time that passes. */
  private shareOutTime(): void {
    const nowMs = this.nowMs();
    for (const each of this.running) each.took += (nowMs - this.sinceMs) / 1000 / this.running.size;
    this.sinceMs = nowMs;
  }
}
