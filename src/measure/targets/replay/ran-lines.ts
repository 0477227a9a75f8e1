import type { RanLines } from '../../../analyse/changes/coverage.js';
import { RAN, type Ran } from '../../../core/run/change-coverage.js';
import type { Span } from '../../../core/run/timeline.js';
import { mergeCoverage, type ScriptCoverage } from './coverage.js';
import type { Scripts } from './scripts.js';
import type { SpanCounts } from './span-costs.js';

/** For each offset of a script, whether its code ran. The innermost range decides. */
function ranOffsets({ functions }: ScriptCoverage, length: number): Uint8Array {
  const ran = new Uint8Array(length);
  const ranges = functions
    .flatMap((each) => each.ranges)
    .sort((a, b) => a.startOffset - b.startOffset || b.endOffset - a.endOffset);
  for (const { startOffset, endOffset, count } of ranges) ran.fill(Number(count > 0), startOffset, endOffset);
  return ran;
}

/** Gives a way to ask later when the lines of some files ran in a replay. `counts` has one for each span. */
export function keepRanLines(
  spans: Span[],
  counts: SpanCounts[],
  scripts: Scripts,
): (files: ReadonlySet<string>) => RanLines {
  return (files) => {
    const [steps = [], load = []] = [true, false].map((inSteps) =>
      mergeCoverage(
        counts.flatMap(({ coverage }, index) => ((spans[index]?.step !== undefined) === inSteps ? [coverage] : [])),
      ),
    );
    return ranLinesOf({ steps, load }, scripts, files);
  };
}

/** Each part has a script once. */
export function ranLinesOf(
  { steps, load }: Record<'steps' | 'load', ScriptCoverage[]>,
  scripts: Scripts,
  files: ReadonlySet<string>,
): RanLines {
  const found: RanLines = new Map();
  for (const [url, script] of scripts) {
    const places = script.offsetsOf(files);
    if (places.length === 0) continue;
    const [inSteps, atLoad] = [steps, load]
      .map((all) => all.find((each) => each.url === url))
      .map((each) => each && ranOffsets(each, script.source.length));
    for (const { file, line, offset } of places) {
      const lines = found.get(file) ?? new Map<number, Ran>();
      const ran = inSteps?.[offset] ? 'steps' : atLoad?.[offset] ? 'load' : 'no';
      if (RAN.indexOf(ran) <= RAN.indexOf(lines.get(line) ?? 'no')) lines.set(line, ran);
      found.set(file, lines);
    }
  }
  return found;
}
