import { onBoth, type Sides } from '../../../core/run/sides.js';
import type { NewError } from '../../verdict/harms/errors.js';
import type { Harms } from '../../verdict/harms/find-harms.js';
import type { Leak } from '../../verdict/harms/leak.js';
import type { Staleness } from '../../verdict/harms/stale.js';
import type { Cause } from '../comparison.js';
import { linkToCode, linkToDelay, linkToSteps, linkToUpdates, strongest } from './links.js';
import { suspectAt, suspectOf, type Suspect } from './suspect.js';

export function harmSuspects({ error, stale, leak, memory }: Harms): Suspect[] {
  return [
    error && errorSuspect(error),
    stale && staleSuspect(stale),
    leak && memorySuspect(leak, { kind: 'leak', unit: 'kB/s', why: 'it is never released' }, leak.bytesPerSecond),
    memory && memorySuspect(memory, { kind: 'memory', unit: 'kB', why: 'it is taken once, and kept' }, memory.bytes),
  ].flatMap((each) => each ?? []);
}

function errorSuspect({ what, thrown }: NewError): Suspect {
  const stack = thrown?.places ?? [];
  const facts = { kind: 'error', base: 0, head: 1, unit: 'errors', why: `the app ${what}` } as const;
  const linkTo: Suspect['linkTo'] = (line) =>
    strongest(
      [stack.some(({ file, line: at }) => file === line.file && at === line.line), 1, 'is on the stack of an error'],
      ...stack.map((place) => linkToCode(line, place, 0.8)),
    );
  return stack[0]
    ? suspectAt(stack[0], 1, facts, facts.why, linkTo)
    : suspectOf({ ...facts, name: 'an error' }, 1, facts.why, linkTo);
}

function staleSuspect({ delayMs, stopped }: Staleness): Suspect {
  const what = stopped ? 'no longer reaches the screen' : 'reaches the screen later';
  const facts = { kind: 'stale', name: 'the stream', ...delayMs, unit: 'ms behind', why: `it ${what}` } as const;
  return suspectOf(facts, 1, `the stream ${what}`, (line) =>
    stopped ? linkToUpdates(line) : strongest(linkToSteps(line), linkToDelay(line, delayMs.head - delayMs.base)),
  );
}

function memorySuspect(
  { amount, holder }: Pick<Leak, 'amount' | 'holder'>,
  what: Pick<Cause, 'kind' | 'unit' | 'why'>,
  bytes: Sides<number>,
): Suspect {
  const facts = { ...what, name: holder?.what ?? 'memory', ...onBoth(bytes, (each) => Math.round(each / 1000)) };
  return suspectOf(facts, 1, `the app retains ${amount}`, ({ file, line, functions, added, words, runsInSteps }) =>
    strongest(
      [
        holder?.lines.some((at) => at.file === file && at.line === line) ||
          words.some((word) => holder?.what.startsWith(`${word} (`)),
        functions.length > 0 ? 0.8 : 0.5,
        'uses what holds the memory',
      ],
      [runsInSteps && added.includes('addEventListener'), 0.9, 'adds a listener'],
    ),
  );
}
