import type { Yoga } from 'yoga-layout/load';
import type { Natives } from '../owner.js';
import { atob, btoa, encodeUtf8 } from './codecs.js';
import { interposeLocales, keyOf } from './locales.js';
import type { Meter } from './meter.js';
import { reached } from './polyfills.js';
import type { Transcript } from './transcript.js';

/** By its code: what gives a worklet, with its globals read from an object. Hermes has no second context. */
export type Worklets = Record<string, (global: object) => unknown>;

/** Gives the host V8's answers, where Hermes has none. `part` is told of a question that V8 was never asked. */
export function recordedNatives(
  transcript: Transcript,
  worklets: Worklets,
  meter: Meter,
  part: (how: string) => never,
): Natives {
  let [answers, taken, chunks] = [[] as unknown[], 0, 0];
  const next = (): unknown => {
    while (taken === answers.length)
      [answers, taken] = [JSON.parse(transcript.answers[chunks++] ?? part('it laid out more views')) as unknown[], 0];
    return answers[taken++];
  };
  const nothing = (): void => undefined;
  const node = {
    ...Object.fromEntries(transcript.yogaMethods.map((name) => [name, nothing])),
    hasNewLayout: () => next() === 1,
    getComputedLayout() {
      const [left, top, width, height] = (next() as (number | null)[]).map((each) => each ?? NaN);
      return { left, top, width, height };
    },
  };
  const yoga = {
    Config: { create: () => ({ setPointScaleFactor: nothing, setErrata: nothing }) },
    Node: { create: () => node },
  };

  answerLocales(transcript, meter, part);
  const pristine = Object.fromEntries(
    Object.getOwnPropertyNames(globalThis).map((name): [string, unknown] => [name, Reflect.get(globalThis, name)]),
  );
  return {
    yoga: yoga as unknown as Yoga,
    atob: meter.asHost(atob),
    btoa: meter.asHost(btoa),
    encodeUtf8: meter.asHost(encodeUtf8),
    decodeUtf8: meter.asHost(() => String(next())),
    asWorklets: meter.asHost((work: () => unknown) => work(), meter.workletTurns) as Natives['asWorklets'],
    newGlobal() {
      const console = { log: nothing, warn: nothing, error: nothing, info: nothing, debug: nothing };
      const global = { ...pristine, console, Math: Object.create(Math) as object };
      const evaluate = (code: string): unknown => (worklets[code] ?? part('it ran another worklet'))(global);
      return Object.assign(global, { globalThis: global, eval: evaluate }) as unknown as typeof globalThis;
    },
  };
}

function answerLocales({ intl, locales, collations }: Transcript, meter: Meter, part: (how: string) => never): void {
  const ranks = new Map(
    Object.entries(collations).map(([key, groups]) => [
      key,
      new Map(groups.flatMap((texts, rank) => texts.map((text) => [text, rank] as const))),
    ]),
  );
  interposeLocales(
    intl,
    (api, key) => {
      reached.add(api);
      const recorded = locales[keyOf(key)] ?? part(`it gave ${api} another value`);
      const { answer, thrown, message } = JSON.parse(recorded) as {
        answer?: unknown;
        thrown?: string;
        message?: string;
      };
      if (thrown !== undefined) throw new (thrown === 'TypeError' ? TypeError : RangeError)(message);
      return answer;
    },
    (api, collator, a, b) => {
      reached.add(api);
      const known = ranks.get(keyOf(collator));
      // A sort by several keys may bring texts together that never met on V8. If that changes its result, the engines part.
      const [mine, theirs] =
        known?.has(a) && known.has(b) ? [known.get(a) ?? 0, known.get(b) ?? 0] : [a.toLowerCase(), b.toLowerCase()];
      return mine < theirs ? -1 : Number(mine > theirs);
    },
    (work) => meter.asHost(work),
  );
}
