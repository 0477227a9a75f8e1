import { placeKey } from '../../run/place.js';
import type { FunctionCount } from '../../run/replay-samples.js';
import { sum } from '../../stats/describe.js';
import type { Scripts } from './scripts.js';

/** The part of V8's precise coverage that is used. A function's first range is the function itself. */
export interface ScriptCoverage {
  scriptId: string;
  url: string;
  functions: { functionName: string; ranges: { startOffset: number; count: number }[] }[];
}

/** With the optimising compilers on, inlined calls go uncounted, and counts wander by about 3%. */
export const EXACT_COUNT_FLAGS = ['--no-opt', '--no-maglev'];

export function functionCounts(coverage: ScriptCoverage[], scripts: Scripts): FunctionCount[] {
  const counts = new Map<string, FunctionCount>();
  for (const { url, functions } of coverage) {
    const script = scripts.get(url);
    if (!script) continue;
    for (const { functionName, ranges } of functions) {
      const blocks = sum(ranges.map(({ count }) => count));
      if (!ranges[0] || blocks === 0) continue;
      const place = script.functionAtOffset(ranges[0].startOffset, functionName);
      const key = `${placeKey(place)}\n${place.line}`;
      const count = counts.get(key) ?? { place, calls: 0, blocks: 0 };
      count.calls += ranges[0].count;
      count.blocks += blocks;
      counts.set(key, count);
    }
  }
  return [...counts.values()];
}
