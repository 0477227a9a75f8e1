import { mergeProcessCovs } from '@bcoe/v8-coverage';
import type { RanScript } from '../../../analyse/changes/ran-script.js';
import type { Script } from '../../../analyse/readers/source/script.js';
import { sum } from '../../../analyse/stats/describe.js';
import { placeKey } from '../../../core/run/place.js';
import type { FunctionCount } from '../../../core/run/replay-samples.js';
import type { Scripts } from './scripts.js';

/** The part of V8's precise coverage that is used. A function's first range is the function itself. */
export interface ScriptCoverage {
  scriptId: string;
  url: string;
  functions: { functionName: string; ranges: { startOffset: number; endOffset: number; count: number }[] }[];
}

/** With the optimising compilers on, inlined calls go uncounted, and counts wander by about 3%. */
export const EXACT_COUNT_FLAGS = ['--no-opt', '--no-maglev'];

/** As if they had been taken at once. V8 joins blocks that ran equally often, so their sums would be smaller. */
export function mergeCoverage(takes: ScriptCoverage[][]): ScriptCoverage[] {
  const some = takes.filter(({ length }) => length > 0);
  if (some.length < 2) return some.flat();
  return mergeProcessCovs(some.map((result) => ({ result: result.map(copyOf) }))).result;
}

/** Merging changes what it is given. */
function copyOf({ functions, ...script }: ScriptCoverage): ScriptCoverage {
  return {
    ...script,
    functions: functions.map((each) => ({ ...each, ranges: each.ranges.map((range) => ({ ...range })) })),
  };
}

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

/**
 * Each script, with the functions that V8 says were never called in it. `coverage` must reach from the script's first
 * line to the end of the steps. Nested arrows end together, and are idle only when all of them are.
 */
export function ranScripts(
  coverage: ScriptCoverage[],
  scriptOf: (covered: ScriptCoverage) => Script | undefined,
): RanScript[] {
  const ran = new Map<Script, Map<number, boolean>>();
  for (const covered of coverage) {
    const script = scriptOf(covered);
    if (!script) continue;
    const ends = ran.get(script) ?? new Map<number, boolean>();
    ran.set(script, ends);
    for (const { ranges } of covered.functions) {
      const end = ranges[0]?.endOffset ?? 0;
      ends.set(end, ends.get(end) === true || ranges.some(({ count }) => count > 0));
    }
  }
  return [...ran].map(([{ source, isModule }, ends]) => ({
    source,
    isModule,
    idleEnds: new Set([...ends].flatMap(([end, hasRun]) => (hasRun ? [] : [end]))),
    ranEnds: new Set([...ends].flatMap(([end, hasRun]) => (hasRun ? [end] : []))),
  }));
}
