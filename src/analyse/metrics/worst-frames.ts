import * as z from 'zod';
import type { Mark } from '../../core/run/live-samples.js';
import { FRAME_MS } from '../../core/run/replay-samples.js';
import { samplesOf, type Run } from '../../core/run/run.js';
import { median } from '../stats/describe.js';

export interface WorstFrame {
  frame: number;
  atMs: number;
  cpuMs: number;
  /** The steps or the phase in which it fell. */
  during: string;
}

/** These take no time on a replay's clock, so their cost falls in the first frame of the step after them. */
const INSTANT = ['tap', 'doubleTap', 'select', 'navigate'];

const stepsSchema = z.array(z.looseObject({ mark: z.string().optional() })).catch([]);

/** The median CPU of each replayed frame. */
export function typicalFrameCpuMs(run: Run): number[] {
  const rows = samplesOf(run, 'cpu').map(({ frameCpuMs }) => frameCpuMs);
  return (rows[0] ?? []).map((_, frame) => median(rows.flatMap((row) => row[frame] ?? [])));
}

export function worstFrames(run: Run): WorstFrame[] {
  const marks = samplesOf(run, 'cpu')[0]?.marks ?? [];
  const overrun = phasesAfterInput(run);
  return typicalFrameCpuMs(run)
    .map((cpuMs, frame) => ({ frame, atMs: frame * FRAME_MS, cpuMs }))
    .sort((a, b) => b.cpuMs - a.cpuMs)
    .slice(0, 3)
    .map((worst) => ({ ...worst, during: stepsOfFrame(marks, worst.atMs, overrun) }));
}

/** The named phases whose first frame also has the cost of the step before them. */
function phasesAfterInput({ workload }: Run): string[] {
  const steps = stepsSchema.parse(workload.steps).filter((step) => !('expect' in step));
  return steps.flatMap(({ mark }, at) => (mark && INSTANT.some((kind) => steps[at - 1]?.[kind]) ? [mark] : []));
}

function stepsOfFrame(marks: Mark[], frameAtMs: number, overrun: string[]): string {
  const begins = (mark: Mark | undefined): boolean => mark !== undefined && Math.abs(mark.atMs - frameAtMs) <= 1;
  const names = marks
    .filter((mark, at) => begins(mark) || (begins(marks[at + 1]) && overrun.includes(marks[at + 1]?.name ?? '')))
    .map(({ name }) => name)
    .filter((name) => name !== 'wait');
  if (names.length > 0) return [...new Set(names)].join(' and ');
  return marks.findLast(({ atMs }) => atMs <= frameAtMs + 1)?.name ?? 'start-up';
}
