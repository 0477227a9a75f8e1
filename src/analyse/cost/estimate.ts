import { placeKey } from '../../core/run/place.js';
import { rendersBecause, type CountSamples, type FunctionCount } from '../../core/run/replay-samples.js';
import { sum } from '../stats/describe.js';
import { HERMES_PRICES_US, PRICES_US, WORK_KINDS, type Prices, type WorkKind } from './prices.js';

/** How much was done of each kind of work. */
export type Work = Partial<Record<WorkKind, number>>;

/** A function's first blocks run before it is optimised, and cost many times what its later ones do. */
export const COLD_BLOCKS = 3000;
/** A replay's clock moves by this with each read, so a busy-wait makes as many reads as it would take to pass the time. */
const READS_PER_MS = 1024;
const MIN_READS_OF_A_WAIT = 500;

export function workOfFunction({ place, calls, blocks }: FunctionCount, coldBlocks = COLD_BLOCKS): Work {
  const whose = place.origin === 'own' ? 'own' : 'library';
  return {
    call: calls,
    [`${whose}-block`]: blocks,
    [`cold-${whose}-block`]: Math.min(blocks, Math.max(coldBlocks, 0)),
  };
}

/** A gate asks for the same replay's at every look. */
const knownWork = new WeakMap<CountSamples, Readonly<Work>>();

export function workOf(samples: CountSamples): Readonly<Work> {
  const work = knownWork.get(samples) ?? addUpWork(samples);
  knownWork.set(samples, work);
  return work;
}

function addUpWork({ functions, builtIns, react, dom, native, hermes, screen, messages }: CountSamples): Work {
  const components = react?.components ?? [];
  const work: Work = {
    message: messages,
    render: sum(components.map(({ renders }) => renders)),
    mount: sum(components.map((component) => rendersBecause(component, 'mount'))),
    commit: react?.commits ?? 0,
    'view-created': native?.viewsCreated ?? 0,
    'view-updated': native?.viewsUpdated ?? 0,
    'allocated-byte': hermes?.allocatedBytes ?? 0,
  };
  const add = (kind: WorkKind, amount = 0): void => void (work[kind] = (work[kind] ?? 0) + amount);
  if (dom) {
    add('mutation', dom.mutations);
    add('layout', dom.layouts);
    add('style-recalc', dom.styleRecalcs);
    // Where a replay did not count drawn frames or kinds of change, these stand in.
    add('frame', screen?.drawnFrames ?? Math.min(dom.layouts, dom.styleRecalcs));
    add('style', dom.work?.styles ?? dom.mutations);
    add('text', dom.work?.texts);
    add('element', dom.work?.elementsAdded);
    add('element-frame', dom.work?.elementFrames);
    add('frame', dom.animations?.frames);
    add('animation-step', dom.animations?.steps);
    add('idle-frame', dom.animations?.idleFrames);
  }
  for (const each of functions)
    for (const [kind, amount] of Object.entries(workOfFunction(each))) add(kind as WorkKind, amount);
  for (const { kind, amount } of builtIns) add(kind, amount);
  // On native-js the optimiser works on the app's thread, and has more to do the more library code there is that runs.
  if (native) add('optimising', work['cold-library-block']);
  return work;
}

export const pricesFor = ({ hermes }: CountSamples): Prices => (hermes ? HERMES_PRICES_US : PRICES_US);

/** The price of the work that polyfills do on Hermes, so that `cpu-time` does not have it. */
export function polyfilledMs(samples: CountSamples): number {
  const { intl, locale, 'locale-options': options, format } = workOf(samples);
  return samples.hermes ? priceOf({ intl, locale, 'locale-options': options, format }, HERMES_PRICES_US) : 0;
}

/** What a loop of frames that draws nothing costs. A replay plays every frame anyway, so `cpu-time` does not have it. */
export const idleFramesMs = ({ dom }: CountSamples): number =>
  priceOf({ 'idle-frame': dom?.animations?.idleFrames ?? 0 });

export function priceOf(work: Work, prices: Prices = PRICES_US): number {
  return sum(WORK_KINDS.map((kind) => (work[kind] ?? 0) * prices[kind])) / 1000;
}

/** The time that busy-waits would take. A replay skips it, so `cpu-time` does not have it. */
export function spinningMs({ builtIns, functions }: CountSamples): number {
  const reads = builtIns.filter(({ kind, amount }) => kind === 'clock-read' && amount >= MIN_READS_OF_A_WAIT);
  const waits = reads.filter(({ place, amount }) => {
    const calls = sum(functions.filter((each) => placeKey(each.place) === placeKey(place)).map((each) => each.calls));
    return place.origin !== 'library' && amount >= MIN_READS_OF_A_WAIT * calls;
  });
  return sum(waits.map(({ amount }) => amount)) / READS_PER_MS;
}

export function estimateMs(samples: CountSamples): number {
  return Math.round((priceOf(workOf(samples), pricesFor(samples)) + spinningMs(samples)) * 100) / 100;
}
