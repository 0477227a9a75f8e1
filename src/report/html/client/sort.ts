export function makeSortable(table: HTMLTableElement): void {
  const headings = Array.from(table.tHead?.rows[0]?.cells ?? []);
  const body = table.tBodies[0];
  headings.forEach((heading, column) =>
    heading.querySelector('button')?.addEventListener('click', () => {
      const numeric = heading.classList.contains('numeric');
      const current = heading.getAttribute('aria-sort');
      const descending = current === null ? numeric : current === 'ascending';
      for (const other of headings) other.removeAttribute('aria-sort');
      heading.setAttribute('aria-sort', descending ? 'descending' : 'ascending');
      const key = (row: HTMLTableRowElement): string => row.cells[column]?.dataset.key ?? '';
      const rows = Array.from(body?.rows ?? []).sort(
        (a, b) => (descending ? -1 : 1) * (numeric ? Number(key(a)) - Number(key(b)) : key(a).localeCompare(key(b))),
      );
      body?.append(...rows);
    }),
  );
}
