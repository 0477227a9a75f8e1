import { packageOf } from '../../../core/run/place.js';
import type { CountSamples, FunctionCount } from '../../../core/run/replay-samples.js';
import type { Scripts } from './scripts.js';

/** Enough to explain a slower load. A large app has tens of thousands of each. */
const MAX_KEPT = 300;

export function loadingOf(functions: FunctionCount[], scripts: Scripts): CountSamples['loading'] {
  const bytes = new Map<string, number>();
  for (const script of scripts.values())
    for (const [file, amount] of script.bytesByFile()) {
      const name = packageOf(file) ?? file;
      bytes.set(name, (bytes.get(name) ?? 0) + amount);
    }
  return {
    functions: functions.toSorted((a, b) => b.blocks - a.blocks).slice(0, MAX_KEPT),
    bytes: [...bytes].sort(([, a], [, b]) => b - a).slice(0, MAX_KEPT),
  };
}
