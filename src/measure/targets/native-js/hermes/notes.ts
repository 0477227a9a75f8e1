import * as z from 'zod';
import type { Heard } from '../../../../probe/native/hermes/recorder.js';
import type { Transcript } from '../../../../probe/native/hermes/transcript.js';
import type { ReplaySettings } from '../../../../probe/native/replay.js';

const texts = z.array(z.string());
export const endingSchema = z.object({
  intl: z.record(z.string(), z.object({ methods: texts, bound: texts, getters: texts })),
  collations: z.record(z.string(), z.array(texts)),
  yogaMethods: texts,
  text: z.string(),
  patterns: texts,
  modules: z.array(z.number()),
});

/** All that Hermes needs to do what V8 did, but the bundle. */
export interface Score {
  transcript: Transcript;
  worklets: string[];
  patterns: string[];
  modules: number[];
}

/** Gathers a transcript while V8 replays. */
export class Notes {
  private readonly kept: Pick<Transcript, 'orders' | 'tallies' | 'answers' | 'locales'> = {
    orders: [],
    tallies: [],
    answers: [],
    locales: {},
  };

  readonly worklets = new Set<string>();

  order(...order: unknown[]): void {
    this.kept.orders.push(JSON.stringify(order));
  }

  hear({ tallies, answers, locales }: Heard): void {
    this.kept.tallies.push(tallies);
    if (answers !== '[]') this.kept.answers.push(answers);
    for (const [key, answer] of locales) this.kept.locales[key] = answer;
  }

  score(given: ReplaySettings, { patterns, modules, ...ending }: z.infer<typeof endingSchema>): Score {
    // Hermes has no collector to hide: its weak references are polyfills, which hold on.
    const settings = { ...given, counting: false, recording: false, weighing: true };
    return { transcript: { ...this.kept, ...ending, settings }, worklets: [...this.worklets], patterns, modules };
  }
}
