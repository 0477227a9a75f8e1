import { samplesOf, type Run } from '../../../core/run/run.js';
import type { TraceSummary } from '../../../core/run/live-samples.js';
import { onBoth, type Sides } from '../../../core/run/sides.js';
import { sum } from '../../stats/describe.js';
import type { Judgement } from '../../verdict/judge.js';
import { linkToReact, linkToStyle } from './links.js';
import { suspectOf, type Suspect } from './suspect.js';

/** Of the lost time, for a part of the trace to be its cause. */
const MIN_SHARE = 0.3;

/** For frames that were lost though the work hardly grew. Only a trace can say why. */
export function lostFrames({ base, head }: Judgement, runs: Sides<Run>, lostMs: number): Suspect {
  const traces = onBoth(runs, (run) => samplesOf(run, 'trace').find(({ trace }) => trace)?.trace);
  const rise = (measure: (trace: TraceSummary) => number): number =>
    traces.base && traces.head ? measure(traces.head) - measure(traces.base) : 0;
  const main = traces.head?.mainThreadMs;
  const isScripted = main !== undefined && main.script > sum(Object.values(main)) / 2;
  const suspect = (name: string, why: string, link: Suspect['linkTo']): Suspect =>
    suspectOf(
      { kind: 'browser', name, base, head, unit: 'fps', why },
      1,
      `FPS falls from ${Math.round(base)} to ${Math.round(head)}`,
      link,
    );

  if (isScripted && rise(({ longTasks }) => sum(longTasks.map(({ durationMs }) => durationMs))) >= MIN_SHARE * lostMs)
    return suspect('long tasks', 'the trace shows about the same work in longer tasks', linkToReact);
  const isScriptSteady = rise(({ mainThreadMs }) => mainThreadMs.script + mainThreadMs.gc) < MIN_SHARE * lostMs;
  if (isScriptSteady && rise(({ frames }) => frames.filter(({ dropped }) => dropped).length) > 0)
    return suspect(
      'painting',
      'the trace shows frames dropped while no more script runs, so painting is expensive',
      linkToStyle,
    );
  return suspect('frames', 'frames are lost though the counted work hardly grew, and no trace shows why', linkToStyle);
}
