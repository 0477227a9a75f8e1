import type { Natives } from '../owner.js';
import type { NativeReplay, Outbox } from '../replay.js';
import { textOf } from '../views/find.js';
import { describeIntl, interposeLocales, keyOf } from './locales.js';
import { interposePatterns } from './patterns.js';
import { talliesOf, type Ending } from './transcript.js';

type Factory = (...args: unknown[]) => unknown;

/** What has been heard since the last frame. It is handed on at once, or it would be taken for a leak. */
export interface Heard {
  tallies: number[];
  answers: string;
  locales: [string, string][];
}

// Taken before the count pass watches it.
const { stringify } = JSON;

/** Listens to a replay on V8 for all that Hermes cannot work out. Make it before the replay, and give that its `natives`. */
export class Recorder {
  readonly natives: Natives;
  /** The bundle's modules that ran, by their place in it. */
  readonly modules: number[] = [];
  private readonly patterns = new Set<string>();
  private answers: unknown[] = [];
  private readonly locales = new Map<string, string>();
  private readonly collators = new Map<string, { compare(a: string, b: string): number; texts: Set<string> }>();
  private readonly intl = describeIntl();
  private readonly yogaNode: object;

  constructor(natives: Natives) {
    const heard = <T>(answer: T, kept: unknown = answer): T => (this.answers.push(kept), answer);
    const node = natives.yoga.Node.create();
    const { hasNewLayout, getComputedLayout } = node;
    this.yogaNode = Object.assign(Object.getPrototypeOf(node) as object, {
      hasNewLayout(this: unknown) {
        const isNew = hasNewLayout.call(this);
        return heard(isNew, Number(isNew));
      },
      getComputedLayout(this: unknown) {
        const box = getComputedLayout.call(this);
        return heard(box, [box.left, box.top, box.width, box.height]);
      },
    });
    this.natives = { ...natives, decodeUtf8: (bytes) => heard(natives.decodeUtf8(bytes)) };
    this.hearLocales();
    this.hearModules();
    interposePatterns((literal) => void this.patterns.add(literal));
  }

  take(replay: NativeReplay, sent: Outbox): Heard {
    const heard = { tallies: talliesOf(replay, sent), answers: stringify(this.answers), locales: [...this.locales] };
    this.answers = [];
    this.locales.clear();
    return heard;
  }

  end(replay: NativeReplay): Ending & Pick<Recorder, 'modules'> & { patterns: string[] } {
    const collations = [...this.collators].map(([key, { compare, texts }]): [string, string[][]] => {
      const groups: string[][] = [];
      for (const text of [...texts].sort(compare)) {
        const last = groups.at(-1);
        if (last && compare(last[0] ?? '', text) === 0) last.push(text);
        else groups.push([text]);
      }
      return [key, groups];
    });
    const { intl, modules } = this;
    const yogaMethods = Object.getOwnPropertyNames(this.yogaNode);
    return {
      intl,
      modules,
      yogaMethods,
      patterns: [...this.patterns],
      collations: Object.fromEntries(collations),
      text: textOf(replay.host.tree.root),
    };
  }

  private hearLocales(): void {
    const { Collator } = Intl;
    interposeLocales(
      this.intl,
      (_, key, real) => {
        try {
          const answer = real();
          this.locales.set(keyOf(key), stringify({ answer }));
          return answer;
        } catch (error) {
          this.locales.set(keyOf(key), stringify({ thrown: (error as Error).name, message: (error as Error).message }));
          throw error;
        }
      },
      // Engines sort by different algorithms, and so compare different pairs.
      (_, args, a, b, real) => {
        const [order, key] = [real(), keyOf(args)];
        const collator = this.collators.get(key) ?? {
          compare: new Collator(...(args as [])).compare,
          texts: new Set<string>(),
        };
        this.collators.set(key, collator);
        collator.texts.add(a).add(b);
        return order;
      },
    );
  }

  /** Only what ran need be compiled for Hermes. */
  private hearModules(): void {
    const { modules } = this;
    let [defined, define] = [0, undefined as Factory | undefined];
    const noting = (factory: Factory, ...rest: unknown[]): unknown => {
      const place = defined++;
      return define?.((...args: unknown[]) => (modules.push(place), factory(...args)), ...rest);
    };
    Object.defineProperty(globalThis, '__d', {
      get: () => define && noting,
      set: (given: Factory) => (define = given),
      configurable: true,
    });
  }
}
