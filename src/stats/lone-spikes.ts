import { largest, median, sum } from './describe.js';

const TOLERANCE = 1.25;

/**
 * Each row is one replay, and column f did the same work in every row. A cost that no other row shows in that frame
 * is noise, and is cut down to the highest that they do show. A spike that recurs stays, and so does a row that is
 * slow throughout, because rows are compared at their own pace.
 */
export function trimLoneSpikes(rows: number[][]): number[][] {
  const [first] = rows;
  if (!first || rows.length < 3 || rows.some((row) => row.length !== first.length)) return rows;
  const typical = first.map((_, frame) => median(rows.map((row) => row[frame] ?? 0)));
  if (sum(typical) === 0) return rows;
  const paced = rows.map((row) => {
    const ratios = typical.flatMap((cost, frame) => (cost > 0 ? [(row[frame] ?? 0) / cost] : []));
    return { row, pace: median(ratios) || 1 };
  });
  return paced.map((own) => {
    const others = paced.filter((other) => other !== own);
    return own.row.map((cost, frame) => {
      const highest = largest(others.map(({ row, pace }) => (row[frame] ?? 0) / pace)) * own.pace;
      return cost > highest * TOLERANCE ? highest : cost;
    });
  });
}
