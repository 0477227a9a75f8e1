import type { Caveat } from '../../../core/run/caveat.js';
import type { CountSamples } from '../../../core/run/replay-samples.js';
import type { Run } from '../../../core/run/run.js';
import { onAllThreads } from '../../../core/run/threads.js';
import type { Sides } from '../sides.js';

const INPUTS = ['scroll', 'tap', 'doubleTap', 'hover', 'drag', 'wheel', 'type', 'press', 'select', 'navigate'];

/** The kinds of input that a run's steps give. */
export function inputsOf({ workload: { steps } }: Run): string[] {
  return INPUTS.filter(
    (input) => Array.isArray(steps) && steps.some((step) => step instanceof Object && input in step),
  );
}

/** Why two sides that did nothing say nothing about a change. */
export function findStillness(head: Run, counts: Sides<CountSamples>): Caveat | undefined {
  const sides = [counts.base, counts.head].map(onAllThreads);
  if (head.expectStill || !sides.every(({ screen }) => screen?.drawnFrames === 0)) return undefined;
  const caveat = (seen: string, next: string): Caveat => ({
    code: 'nothing-happened',
    message: `${seen}, so the comparison says little. ${next} If that is what you measure, set expectStill in the scenario.`,
  });

  const { messages } = counts.head;
  if (messages > 0) {
    const seen = `${messages.toLocaleString('en-US')} ${messages === 1 ? 'message' : 'messages'} arrived and neither side drew anything`;
    return caveat(seen, 'Check that the app understands them: see feed.shape, or record the tape again.');
  }
  // A library hears every event, whether or not the app has anything to do with it.
  const ownCodeRan = sides.some(({ functions }) => functions.some(({ place }) => place.origin !== 'library'));
  const inputs = inputsOf(head);
  if (inputs.length === 0 || ownCodeRan) return undefined;
  return caveat(
    `The ${inputs.join(' and ')} steps set off no work on either side`,
    'Check that they reach the right element.',
  );
}
