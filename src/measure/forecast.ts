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
  secondsLeft: number;
}

/** The seconds that an iteration takes for each one of its scenario, on two cores. The pace so far corrects them. */
const WEIGHTS: Record<Kind, number> = { live: 1, trace: 1.3, count: 0.5, cpu: 0.3, profile: 0.4, memory: 0.8 };
const LOADING_SECONDS = 1;
/** The weights count as this much experience, which is little: a large app takes twenty times as long. */
const TRUST_SECONDS = 0.25;

const secondsOf = ({ setup, steps, warmUpSeconds }: Timed): number =>
  LOADING_SECONDS + warmUpSeconds + nominalSeconds([...setup, ...steps]);
const weightOf = (load: Load): number =>
  sum((Object.keys(WEIGHTS) as Kind[]).map((kind) => WEIGHTS[kind] * (load[kind] ?? 0)));

/** Guesses the time that a command has left. Builds are not in it, since nothing says how long one takes. */
export class Forecast {
  private ahead: Timed[] = [];
  private readonly finished: number[] = [];
  private current: { seconds: number; due: Load; made: Load } | undefined;
  private done = 0;
  private spentSeconds = 0;
  private running = 0;
  private sinceMs = 0;

  constructor(private readonly nowMs = (): number => performance.now()) {}

  /** One scenario for each measurement to come. */
  expect(scenarios: Timed[]): void {
    this.ahead = [...scenarios];
  }

  begin(scenario: Timed, due: Load): void {
    if (this.current) this.finished.push(weightOf(this.current.made));
    this.ahead.shift();
    this.current = { seconds: secondsOf(scenario), due: { ...due }, made: {} };
  }

  /** The measurement turns out to need this many, at least. */
  needs(kind: Kind, iterations: number): void {
    if (this.current) this.current.due[kind] = Math.max(this.current.due[kind] ?? 0, iterations);
  }

  async during<T>(kind: Kind, work: () => Promise<T>): Promise<T> {
    if (this.running++ === 0) this.sinceMs = this.nowMs();
    try {
      return await work();
    } finally {
      this.running--;
      this.spentSeconds += (this.nowMs() - this.sinceMs) / 1000;
      this.sinceMs = this.nowMs();
      const { seconds = 0, made = {} } = this.current ?? {};
      this.needs(kind, (made[kind] = (made[kind] ?? 0) + 1));
      this.done += seconds * WEIGHTS[kind];
    }
  }

  outlook(): Outlook {
    const { seconds = 0, due = {}, made = {} } = this.current ?? {};
    // Those to come are taken to go as the others have, which may have ended early.
    const usual = sum([...this.finished, weightOf(due)]) / (this.finished.length + 1);
    const left = seconds * (weightOf(due) - weightOf(made)) + usual * sum(this.ahead.map(secondsOf));
    const part = this.finished.length + 1;
    return {
      part,
      parts: part + this.ahead.length,
      share: this.done / (this.done + left) || 0,
      secondsLeft: (left * (this.spentSeconds + TRUST_SECONDS)) / (this.done + TRUST_SECONDS),
    };
  }
}
