import { placeKey } from '../../../core/run/place.js';
import type { CountSamples } from '../../../core/run/replay-samples.js';
import type { Sides } from '../../../core/run/sides.js';
import type { ChangedLine } from '../../changes/changed-lines.js';
import { pairPlaces, totals } from '../../cost/pair-places.js';
import { firstLink, suspectOf, type Suspect } from './suspect.js';

const TIMING = /throttl|debounc|flush|interval|timeout|delay|hz$|^wait/i;
/** Says less than a word for a pace: a timestamp has it too. */
const DURATION = /[a-z]Ms$|_MS$|[mM]illis/;
const PASSING_ON = /subscri|socket|onmessage|listener|dispatch|emit|notify|^update|^set[A-Z]/i;
const HANDLER = /message|subscri|socket|reducer/i;

/** A stream that reaches the screen later, or has `stopped` doing so. */
export function staleSuspect({ base, head }: Sides<CountSamples>, delayMs: Sides<number>, stopped: boolean): Suspect {
  // With the sides swapped, since what no longer runs is in the base only.
  const quieter = pairPlaces(head.functions, base.functions, { amount: ({ calls }) => calls })
    .filter((pair) => pair.place.origin === 'own')
    .filter((pair) => totals(pair, ({ calls }) => calls).base < 0.7 * totals(pair, ({ calls }) => calls).head)
    .map(({ place }) => placeKey(place));
  const newComponents = pairPlaces(base.react?.components ?? [], head.react?.components ?? [], {
    amount: ({ renders }) => renders,
  })
    .filter((pair) => pair.base.length === 0)
    .map(({ place }) => placeKey(place));
  const isInOne = (line: ChangedLine, keys: string[]): boolean =>
    line.functions.some((name) => keys.includes(`${line.file}\n${name}`));

  const why = stopped ? 'it no longer reaches the screen' : 'it reaches the screen later';
  const facts = { kind: 'stale', name: 'the stream', ...delayMs, unit: 'ms behind', why } as const;
  return suspectOf(facts, 1, why.replace('it', 'the stream'), (line) => {
    const guards =
      line.mentions(/^(if|return|continue|case|catch)$/) && line.functions.some((name) => HANDLER.test(name));
    const link = firstLink(
      [line.mentions(TIMING), 0.9, 'changes when updates are propagated'],
      [
        line.calls[0] === 'memo' && (line.functions.length === 0 || !/^[A-Z]/.test(line.functions[0] ?? '')),
        0.9,
        'changes when a component may skip a render',
      ],
      [line.adds(/^(prev|previous|next)(Props)?$/), 0.9, 'changes when a component may skip a render'],
      [guards && stopped, 0.85, 'changes which messages are forwarded'],
      [
        line.inHook && (line.removed.length > 0 || line.adds(/^use(Memo|State|Ref|Callback)$/)),
        0.8,
        'changes the dependencies of a hook',
      ],
      [line.mentions(DURATION), 0.75, 'changes when updates are propagated'],
      [line.mentions(PASSING_ON), 0.7, 'changes how updates are propagated'],
      [line.added.every((token) => /^\d/.test(token)) && line.added.length > 0, 0.6, 'changes a number'],
      [isInOne(line, quieter), 0.5, 'changes code that now runs less'],
      [stopped && line.mentions(/price|quote|tick|value/i) && line.runsInSteps, 0.3, 'changes the value that is shown'],
    );
    // A component that is new, such as a clock, has timers of its own and seldom holds up the others.
    return link && isInOne(line, newComponents) ? { ...link, strength: link.strength / 2 } : link;
  });
}
