import { coverageOf, isUnderCovered, type Result } from '../../../analyse/result.js';
import { COVERAGE_TITLES, coverageRows, describeCoverage } from '../../coverage-words.js';
import { html, type Content } from '../markup.js';
import { card } from '../parts/card.js';
import { table } from '../parts/table.js';

/** Open where it fails the gate, or where none of the change ran. */
export function changeCoverage(result: Result): Content {
  const [said, coverage] = [describeCoverage(result), coverageOf(result)];
  if (!said || !coverage) return said && html`<p class="absent">${said}</p>`;
  const columns = COVERAGE_TITLES.map((title, index) => ({
    title,
    numeric: index > 0 && index < COVERAGE_TITLES.length - 1,
    cell: (row: string[]) => row[index],
  }));
  const part = card(said, false, table('Changed lines by file', columns, coverageRows(coverage)));
  return coverage.ran === 0 || isUnderCovered(result) ? part : html`<div class="folds">${part.folded}</div>`;
}
