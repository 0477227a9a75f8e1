import { html, type Content, type Markup } from '../markup.js';

export interface Column<Row> {
  title: string;
  cell(row: Row): Content;
  /** Makes the column sortable. */
  sortBy?(row: Row): number | string;
  numeric?: boolean;
}

/** The first column heads each row. On a phone the rows become cards, and each cell shows its column's title. */
export function table<Row>(label: string, columns: Column<Row>[], rows: readonly Row[]): Markup {
  const kind = ({ numeric }: Column<Row>): string => (numeric ? 'numeric' : 'text');
  const heading = (column: Column<Row>): Markup =>
    html`<th scope="col" class="${kind(column)}">
      ${column.sortBy ? html`<button type="button" class="sort">${column.title}</button>` : column.title}
    </th>`;
  const cell = (row: Row, column: Column<Row>, index: number): Markup => {
    const key = column.sortBy && html`data-key="${column.sortBy(row)}"`;
    return index === 0
      ? html`<th scope="row" ${key}>${column.cell(row)}</th>`
      : html`<td class="${kind(column)}" data-title="${column.title}" ${key}>${column.cell(row)}</td>`;
  };
  return html`<div class="rows" role="group" tabindex="0" aria-label="${label}">
    <table>
      <thead>
        <tr>
          ${columns.map(heading)}
        </tr>
      </thead>
      <tbody>
        ${rows.map(
          (row) =>
            html`<tr>
              ${columns.map((column, index) => cell(row, column, index))}
            </tr>`,
        )}
      </tbody>
    </table>
  </div>`;
}
