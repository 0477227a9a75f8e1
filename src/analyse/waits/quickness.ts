import type { Run } from '../../core/run/run.js';
import { mean, mostBy } from '../stats/describe.js';
import { onPhoneMs } from './on-a-phone.js';
import { bestPassOf, hasWaited, valuesOf, waitSeriesOf } from './step-series.js';

/** Where LCP and INP stop being good. Content is held to LCP's: https://web.dev/articles/defining-core-web-vitals-thresholds */
const GOOD_MS = { 'load-time': 2500, 'response-time': 200, 'content-time': 2500 };

/** The longest wait of one kind in a run. */
export interface Quickness {
  id: keyof typeof GOOD_MS;
  subject: string;
  ms: number;
  phoneMs: number;
  goodMs: number;
  isEstimate: boolean;
}

export function quicknessOf(run: Run): Quickness[] {
  const pass = bestPassOf(run);
  const all = waitSeriesOf(run, pass).filter(hasWaited);
  return (Object.keys(GOOD_MS) as Quickness['id'][]).flatMap((id) => {
    const longest = mostBy(
      all.filter((each) => each.id === id),
      (each) => mean(valuesOf(each)),
    );
    if (!longest) return [];
    const ms = mean(valuesOf(longest));
    const phoneMs = onPhoneMs(ms, mean(longest.waits.map((wait) => wait?.parts.timers ?? 0)));
    return [
      {
        id,
        subject: longest.step?.subject ?? 'Loading',
        ms,
        phoneMs,
        goodMs: GOOD_MS[id],
        isEstimate: pass === 'count',
      },
    ];
  });
}

export const isSlow = ({ phoneMs, goodMs }: Quickness): boolean => phoneMs > goodMs;
