import { samplesOf, type Run } from '../../core/run/run.js';
import { nameSteps, type NamedStep } from '../../core/scenario/named-steps.js';
import { stepsSchema } from '../../core/scenario/steps.js';
import { experienceOf, type Experience, type StepExperience } from './experience.js';
import type { Wait } from './wait.js';

export type ReplayPass = 'count' | 'cpu';

/** One wait of a scenario, in each replay of a pass. */
export interface WaitSeries {
  id: string;
  /** Undefined for the load, and for the content that follows it. */
  step: NamedStep | undefined;
  /** Undefined in a replay that did not have it. */
  waits: (Wait | undefined)[];
  /** They only repeat the load's. */
  isLoad?: boolean;
}

const knownSteps = new WeakMap<object, NamedStep[]>();

export function namedStepsOf({ workload }: Pick<Run, 'workload'>): NamedStep[] {
  const steps = knownSteps.get(workload) ?? nameSteps(stepsSchema.safeParse(workload.steps).data ?? []);
  knownSteps.set(workload, steps);
  return steps;
}

export function experiencesOf(run: Run, pass: ReplayPass): Experience[] {
  return samplesOf(run, pass).flatMap((replay) => experienceOf(replay) ?? []);
}

/** The pass that tells best how long a run's waits are. */
export const bestPassOf = (run: Run): ReplayPass => (experiencesOf(run, 'cpu').length > 0 ? 'cpu' : 'count');

/** The load, and then each step's response and content. Runs of one scenario give lists that line up. */
export function waitSeriesOf(run: Run, pass: ReplayPass): WaitSeries[] {
  const replays = experiencesOf(run, pass);
  const at = (index: number, part: keyof Pick<StepExperience, 'response' | 'content'>): WaitSeries['waits'] =>
    replays.map(({ steps }) => steps.get(index)?.[part]);
  return [
    { id: 'load-time', step: undefined, waits: replays.map(({ load }) => load) },
    {
      id: 'content-time',
      step: undefined,
      waits: replays.map(({ firstContent }) => firstContent),
      isLoad: replays.every(({ load, firstContent }) => load === firstContent),
    },
    ...namedStepsOf(run).flatMap((step, index) => [
      { id: 'response-time', step, waits: at(index, 'response') },
      { id: 'content-time', step, waits: at(index, 'content') },
    ]),
  ];
}

/** In tenths of a millisecond, so that the estimate of a load repeats although a page's first moments do not. */
export const valuesOf = ({ waits }: WaitSeries): number[] => waits.map((wait) => roundedMs(wait?.ms ?? 0));

export const roundedMs = (ms: number): number => Math.round(ms * 10) / 10;

export const hasWaited = ({ waits, isLoad }: WaitSeries): boolean => !isLoad && waits.some(Boolean);
