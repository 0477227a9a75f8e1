import { onCLS, onINP, onLCP, type Metric } from 'web-vitals';

/** A browser reports an interaction some time after its paint, and the library waits for an idle moment. */
const REPORT_MS = 60;

/** Begins to watch the Core Web Vitals, and gives a way to read them. */
export function watchVitals(): () => Promise<Record<string, number>> {
  const values: Record<string, number> = {};
  const note = ({ name, value }: Metric): void => void (values[name.toLowerCase()] = value);
  for (const watch of [onCLS, onLCP]) watch(note, { reportAllChanges: true });
  // The least that browsers allow.
  onINP(note, { reportAllChanges: true, durationThreshold: 16 });
  let hadInput = false;
  for (const type of ['pointerdown', 'keydown'])
    addEventListener(type, () => (hadInput = true), { capture: true, once: true });
  return async () => {
    if (!hadInput) return values;
    await new Promise((resolve) => setTimeout(resolve, REPORT_MS));
    await new Promise((resolve) => requestIdleCallback(resolve, { timeout: 1000 }));
    return values;
  };
}
