import { isDeepStrictEqual } from 'node:util';
import { nameSteps } from '../../core/scenario/named-steps.js';
import { locatorIn, type Step } from '../../core/scenario/steps.js';
import type { Scenario } from './schema.js';

type Steps = Pick<Scenario, 'setup' | 'ready' | 'steps'>;

/** How an earlier version of a scenario differs from today's. */
export interface EarlierSteps {
  /** What a build of that time is to be given. */
  steps: Steps;
  /** The steps that are its own, by today's names. */
  own: string[];
  /** It did other work, so today's steps may not fit that build. */
  differs: boolean;
}

/** What a step does, whatever it is done to. */
function workOf(step: Step): unknown {
  const [[kind, action] = []] = Object.entries(step) as [string, unknown][];
  if (typeof action !== 'object' || action === null) return kind;
  const naming = [...Object.keys(locatorIn({})), 'onto', 'until', 'to', 'option', 'steps'].filter(
    (key) => kind !== 'type' || key !== 'text',
  );
  return [kind, Object.entries(action).filter(([key]) => !naming.includes(key)), step.when?.steps.map(workOf)];
}

/** Where both versions do the same to elements of other names, the earlier build gets its own. */
export function compareSteps(earlier: Steps, today: Steps): EarlierSteps {
  const differs = !isDeepStrictEqual(earlier.steps.map(workOf), today.steps.map(workOf));
  const steps = differs
    ? today.steps
    : earlier.steps.map((step, index) => (step.mark === undefined ? step : (today.steps[index] ?? step)));
  const before = nameSteps(steps);
  const renamed = nameSteps(today.steps).filter(
    (named, index) => !isDeepStrictEqual(named.steps, before[index]?.steps),
  );
  const isSameWay =
    !differs && earlier.setup.length === today.setup.length && Boolean(earlier.ready) === Boolean(today.ready);
  const { setup, ready } = isSameWay ? earlier : today;
  const own = [
    ...(isDeepStrictEqual(setup, today.setup) ? [] : ['setup']),
    ...(isDeepStrictEqual(ready, today.ready) ? [] : ['ready']),
  ];
  return { steps: { setup, ready, steps }, own: [...own, ...renamed.map(({ name }) => name)], differs: !isSameWay };
}
