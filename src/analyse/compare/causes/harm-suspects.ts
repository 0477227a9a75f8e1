import type { CountSamples } from '../../../core/run/replay-samples.js';
import { onBoth, type Sides } from '../../../core/run/sides.js';
import type { NewError } from '../../verdict/harms/errors.js';
import type { Harms } from '../../verdict/harms/find-harms.js';
import type { Leak } from '../../verdict/harms/leak.js';
import { staleSuspect } from './staleness.js';
import type { Cause } from '../comparison.js';
import { firstLink, suspectOf, type Suspect } from './suspect.js';

const REGISTERS = /^(add(Event)?Listener|subscribe|on|setInterval|observe)$/;

export function harmSuspects(
  { error, stale, leak, memory }: Harms,
  counts: Sides<CountSamples> | undefined,
): Suspect[] {
  return [
    error && errorSuspect(error),
    stale && counts && staleSuspect(counts, stale.delayMs, stale.stopped),
    leak && memorySuspect(leak, { kind: 'leak', unit: 'kB/s', why: 'it is never released' }, leak.bytesPerSecond),
    memory && memorySuspect(memory, { kind: 'memory', unit: 'kB', why: 'it is taken once, and kept' }, memory.bytes),
  ].flatMap((each) => each ?? []);
}

function errorSuspect({ what, thrown }: NewError): Suspect {
  const stack = thrown?.places ?? [];
  const [top] = stack;
  const facts = {
    kind: 'error',
    name: top?.name ?? 'an error',
    base: 0,
    head: 1,
    unit: 'errors',
    why: `the app ${what}`,
  } as const;
  const suspect = suspectOf(facts, 1, facts.why, (line) =>
    firstLink(
      [top?.file === line.file && top.line === line.line, 1, 'throws'],
      [stack.some(({ file, line: at }) => file === line.file && at === line.line), 0.9, 'calls the code that throws'],
      [
        stack.some(({ code }) => line.declares.some((declared) => code?.includes(declared))),
        0.8,
        'changes a value that the throwing line uses',
      ],
      [line.added.some((token) => thrown?.message.includes(`'${token}'`)), 0.75, 'uses something that is undefined'],
      [
        line.feeds.some(({ element }) => stack.some((place) => place.name === element)),
        0.7,
        'changes a prop of the component that throws',
      ],
      [
        stack.some(({ file, name: within }) => file === line.file && line.functions.includes(within)),
        0.6,
        'changes the code that throws',
      ],
      [top?.file === line.file, 0.3, 'changes the file that throws'],
    ),
  );
  return top ? { ...suspect, cause: { ...suspect.cause, file: top.file, line: top.line, code: top.code } } : suspect;
}

function memorySuspect(
  { amount, holder }: Pick<Leak, 'amount' | 'holder'>,
  what: Pick<Cause, 'kind' | 'unit' | 'why'>,
  bytes: Sides<number>,
): Suspect {
  const facts = { ...what, name: holder?.what ?? 'memory', ...onBoth(bytes, (each) => Math.round(each / 1000)) };
  return suspectOf(facts, 1, `the app retains ${amount}`, (line) => {
    const names = holder?.lines.some((at) => at.file === line.file && at.line === line.line) ?? false;
    const gathers = line.adds(
      /^(push|unshift|concat|add|set|\.\.\.|addEventListener|subscribe|on|setInterval|observe)$/,
    );
    return firstLink(
      [names && gathers, 1, 'adds entries and never removes them'],
      [
        line.drops(/^(remove|clear|unsubscribe|disconnect|delete$|off$|shift$|slice$|splice$|pop$)/),
        0.85,
        'removes a cleanup',
      ],
      [line.adds(REGISTERS) && line.runsInSteps, 0.8, 'repeatedly adds a listener or a timer'],
      [names && line.runsInSteps, 0.7, 'uses the object that retains the memory'],
      [gathers && line.runsInSteps, 0.6, 'adds to a long-lived collection'],
      [names, 0.5, 'creates the object that retains the memory'],
    );
  });
}
