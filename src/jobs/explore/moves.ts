import { MeasureError } from '../../core/errors.js';
import type { ScreenOffers } from '../../core/scenario/screen-offers.js';
import { stepsSchema, type Locator, type Step } from '../../core/scenario/steps.js';
import type { Visit } from '../../measure/targets/replay/visit.js';

export type Offer = ScreenOffers['offers'][number];

/** An offer that was taken, and what came of it. */
export interface Move extends Offer {
  /** What it last brought to the screen, or took away. Waiting for that makes its time a `content-time`. */
  outcome?: (Locator & { absent?: true }) | undefined;
}

/** How long after an input the screen is looked at. The last is waited for only when the one before showed news. */
const LOOK_AFTER_SECONDS = [0.1, 0.4, 1, 1.5];
const PAUSE_SECONDS = 0.3;

const pause = (seconds: number): Step[] => stepsSchema.parse([{ wait: { seconds } }]);

/** Whether a landmark is among some. A text is found within a longer one too. */
function among(all: Locator[]): (locator: Locator) => boolean {
  const [ids, texts] = [new Set(all.map(({ testId }) => testId)), new Set(all.map(({ text }) => text))];
  const whole = [...texts].join('\n');
  return ({ testId, text }) => (text ? texts.has(text) || whole.includes(text) : ids.has(testId));
}

/** Lets the screen come to rest, and tells how it differs from before. */
export async function watchScreen(
  visit: Visit,
  before: Locator[],
): Promise<{ now: ScreenOffers; outcome: Move['outcome'] }> {
  const wasThere = among(before);
  const seen = [wasThere];
  let now: ScreenOffers | undefined;
  let news: Locator[] = [];
  for (const [index, seconds] of LOOK_AFTER_SECONDS.entries()) {
    if (index === LOOK_AFTER_SECONDS.length - 1 && now && news.length === 0 && now.landmarks.length > 0) break;
    await visit.perform(pause(seconds));
    now = await visit.look();
    news = now.landmarks.filter((each) => !seen.at(-1)?.(each));
    seen.push(among(now.landmarks));
  }
  now ??= await visit.look();
  const { landmarks } = now;
  const cameAt = (each: Locator): number => (wasThere(each) ? -1 : seen.findLastIndex((has) => !has(each)));
  const changes = [
    ...landmarks.map((each) => ({ outcome: each, at: cameAt(each) })),
    ...before
      .filter((each) => !seen.at(-1)?.(each))
      .map((each) => ({
        outcome: { ...each, absent: true as const },
        at: seen.findLastIndex((has) => has(each)),
      })),
  ];
  const [last] = changes.filter(({ at }) => at >= 0).sort((a, b) => b.at - a.at);
  return { now, outcome: last?.outcome };
}

export function stepsOf(moves: Move[]): Step[] {
  return moves.flatMap(({ steps, outcome }) => [
    ...steps,
    ...stepsSchema.parse(outcome ? [{ expect: outcome }] : []),
    ...(steps.some(({ scroll, wait }) => scroll ?? wait) ? [] : pause(PAUSE_SECONDS)),
  ]);
}

/** Does some work in a visit, and throws if that had the app try to write or to leave. */
export async function harmlessly<T>(visit: Visit, work: () => Promise<T>): Promise<T> {
  const from = visit.refused.length;
  const result = await work();
  const harmful = visit.refused.slice(from).find(({ isHarmful }) => isHarmful);
  if (harmful) throw new MeasureError(`It leads to ${harmful.request}.`);
  return result;
}
