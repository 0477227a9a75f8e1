import type { Caveat } from '../../../core/run/caveat.js';
import type { CountSamples } from '../../../core/run/replay-samples.js';
import type { Run } from '../../../core/run/run.js';
import type { Sides } from '../../../core/run/sides.js';
import { onAllThreads } from '../../../core/run/threads.js';
import { INPUTS } from '../../../core/scenario/named-steps.js';
import type { Step } from '../../../core/scenario/steps.js';

const IF_INTENDED = 'If that is what you measure, set expectStill in the scenario.';
const CHECK_MESSAGES = 'Check that the app understands its messages: see feed.shape, or record the tape again.';

/** The kinds of input that a run's steps give. */
export function inputsOf({ workload: { steps } }: Run): string[] {
  return INPUTS.filter(
    (input) => Array.isArray(steps) && steps.some((step) => step instanceof Object && input in step),
  );
}

const hasRequiredScroll = ({ workload: { steps } }: Run): boolean =>
  Array.isArray(steps) && (steps as (Step | null)[]).some((step) => step?.scroll && !step.scroll.optional);

const drewNothing = (head: Run, replays: CountSamples[]): boolean =>
  !head.expectStill && // Without a warm-up, the page's first paint falls in the steps.
  replays.every(
    ({ screen, dom, functions }) =>
      screen?.drawnFrames === 0 || (screen?.drawnFrames === 1 && dom?.mutations === 0 && functions.length === 0),
  );

/** Says so when the steps set off no work in any of these replays, which leaves nothing to measure. */
export function findNoWork(head: Run, replays: CountSamples[]): string | undefined {
  const inputs = inputsOf(head);
  const worked = ({ functions, dom }: CountSamples): boolean => {
    if (inputs.length === 0)
      return functions.length > 0 || (dom?.styleRecalcs ?? 0) > 1 || Boolean(dom?.animations?.running);
    // A library hears every event, whether or not the app has anything to do with it.
    return functions.some(({ place }) => place.origin !== 'library') || Boolean(dom?.scrollEvents);
  };
  // A scroll that must move and does not has failed already, and one that moves is drawn.
  if (hasRequiredScroll(head) || !drewNothing(head, replays) || replays.map(onAllThreads).some(worked))
    return undefined;
  const steps = inputs.length > 0 ? `The ${inputs.join(' and ')} steps` : 'The steps';
  const next =
    inputs.length > 0
      ? 'Check that they reach the right element.'
      : replays.some(({ messages }) => messages > 0)
        ? CHECK_MESSAGES
        : 'Add steps that make the app work, or set includeStartup.';
  return `${steps} set off no work${replays.length > 1 ? ' on either side' : ''}, so nothing was measured. ${next} ${IF_INTENDED}`;
}

/** Why two sides that drew nothing say little about a change. */
export function findStillness(head: Run, { base, head: counts }: Sides<CountSamples>): Caveat | undefined {
  const { messages } = counts;
  const undrawn =
    messages > 0 && drewNothing(head, [base, counts])
      ? `${messages.toLocaleString('en-US')} ${messages === 1 ? 'message' : 'messages'} arrived and neither side drew anything, so the comparison says little. ${CHECK_MESSAGES} ${IF_INTENDED}`
      : undefined;
  const message = findNoWork(head, [base, counts]) ?? undrawn;
  return message === undefined ? undefined : { code: 'nothing-happened', message };
}
