import type { ChangeCoverage } from '../analyse/changes/coverage.js';
import { groupBy } from '../analyse/group-by.js';
import { coverageOf, isUnderCovered, outcomeOf, type Entry, type Result } from '../analyse/result.js';
import { counted, formatNumber } from './figures.js';

const MAX_RANGES = 8;
const MAX_NAMED = 10;

export const UNTOUCHED =
  'It was not measured: the code that it runs on the base, and the files that it loads, are the same on the head.';

/** Code has changed, and this scenario ran none of it. */
export function isNotCovered({ comparison }: Entry): boolean {
  const { changed = 0, ran = 0 } = comparison?.changeCoverage ?? {};
  return changed > 0 && ran === 0;
}

export function describeUntouched({ entries }: Result): string | undefined {
  const names = entries.flatMap((entry) => (outcomeOf(entry) === 'untouched' ? entry.head.scenario : []));
  const more = names.length > MAX_NAMED ? ` and ${names.length - MAX_NAMED} more` : '';
  if (names.length === 0) return undefined;
  return `Not measured, as the change touches nothing that they run or load: ${names.slice(0, MAX_NAMED).join(', ')}${more}.`;
}

/** Such as `31 of 40 changed lines ran (78%), 4 of them only while loading.` */
export function describeCoverage(result: Result): string | undefined {
  const [coverage, { minCoverage }] = [coverageOf(result), result];
  if (!coverage)
    return minCoverage
      ? 'Could not tell how much of the change ran: that needs the count pass, and source maps on both sides.'
      : undefined;
  const { changed, ran, whileLoading } = coverage;
  if (changed === 0) return undefined;
  const loading = whileLoading > 0 ? `, ${formatNumber(whileLoading)} of them only while loading` : '';
  const under = isUnderCovered(result)
    ? ` That fails the minimum of ${minCoverage}%: add a scenario that reaches the rest.`
    : '';
  return `${formatNumber(ran)} of ${counted(changed, 'changed line')} ran (${Math.floor((100 * ran) / changed)}%)${loading}.${under}`;
}

export const COVERAGE_TITLES = ['File', 'Changed', 'Ran', 'Only while loading', 'Lines that did not run'];

/** A row for each file, those with most left out first. */
export function coverageRows({ files, notRun }: ChangeCoverage): string[][] {
  const byFile = groupBy(notRun, ({ file }) => file);
  return files
    .toSorted((a, b) => b.changed - b.ran - (a.changed - a.ran))
    .map(({ file, changed, ran, whileLoading }) => [
      file,
      ...[changed, ran, whileLoading].map((count) => formatNumber(count)),
      rangesOf((byFile.get(file) ?? []).map(({ line }) => line)),
    ]);
}

function rangesOf(lines: number[]): string {
  const ranges: [number, number][] = [];
  for (const line of lines) {
    const last = ranges.at(-1);
    if (last?.[1] === line - 1) last[1] = line;
    else ranges.push([line, line]);
  }
  const shown = ranges.slice(0, MAX_RANGES).map(([from, to]) => (from === to ? `${from}` : `${from}–${to}`));
  return shown.join(', ') + (ranges.length > MAX_RANGES ? ' and more' : '');
}
