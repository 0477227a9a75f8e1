import { pairPlaces, totals, type Paired } from '../../../analyse/cost/pair-places.js';
import type { Entry } from '../../../analyse/result.js';
import type { Place } from '../../../core/run/place.js';
import type { ComponentCount, FunctionCount } from '../../../core/run/replay-samples.js';
import { samplesOf } from '../../../core/run/run.js';
import { formatLocation, formatNumber } from '../../figures.js';
import { html } from '../markup.js';
import { absent, card, sourceLine, type Part } from '../parts/card.js';
import { table, type Column } from '../parts/table.js';

const MAX_ROWS = 60;

interface Tally<Row> {
  title: string;
  unit: string;
  base: Row[] | undefined;
  head: Row[];
  amount(row: Row): number;
  more: Column<Paired<Row>>[];
}

function numbers<Row>(title: string, value: (row: Row) => number, show = formatNumber): Column<Row> {
  return { title, numeric: true, sortBy: value, cell: (row) => show(value(row)) };
}

function tally<Row extends { place: Place }>({ title, unit, base, head, amount, more }: Tally<Row>): Part {
  const sides = (pair: Paired<Row>): { base: number; head: number } => totals(pair, amount);
  const growth = (pair: Paired<Row>): number => sides(pair).head - sides(pair).base;
  const pairs = pairPlaces(base ?? [], head, { amount }).sort(
    (a, b) => Math.abs(growth(b)) - Math.abs(growth(a)) || sides(b).head - sides(a).head,
  );
  // Libraries do most of the work, and would crowd out the code that the reader can change.
  const own = new Set(pairs.filter(({ place }) => place.origin === 'own').slice(0, MAX_ROWS / 2));
  const others = pairs.filter((pair) => !own.has(pair)).slice(0, MAX_ROWS - own.size);
  const shown = [...own, ...others];
  const columns: Column<Paired<Row>>[] = [
    {
      title: 'Name',
      sortBy: ({ place }) => place.name,
      cell: ({ place }) =>
        html`<span class="name">${place.name}</span> ${sourceLine(formatLocation(place), place.code)}`,
    },
    ...(base ? [numbers<Paired<Row>>(`Base ${unit}`, (pair) => sides(pair).base)] : []),
    numbers(`${base ? 'Head' : 'Total'} ${unit}`, (pair) => sides(pair).head),
    ...(base ? [numbers('Change', growth, (value = 0) => (value > 0 ? '+' : '') + formatNumber(value))] : []),
    ...more,
  ];
  const which =
    shown.length < pairs.length ? `${shown.length} of ${formatNumber(pairs.length)}` : `All ${pairs.length}`;
  return card(
    title,
    `Counted work, not time. ${which}: your own code first, then the largest${base ? ' changes' : ''}. Choose a heading to sort.`,
    html`<div class="long">${table(title, columns, shown)}</div>`,
  );
}

function chiefReason({ head }: Paired<ComponentCount>): string {
  const [reason] = head.flatMap(({ reasons }) => reasons).sort((a, b) => b.renders - a.renders);
  if (!reason) return '';
  return {
    mount: 'mounted',
    parent: 'parent rendered',
    state: `${reason.name} changed`,
    context: `context ${reason.name} changed`,
    'equal-context': `context ${reason.name}: new but equal`,
    prop: `prop ${reason.name} changed`,
    'equal-prop': `prop ${reason.name}: new but equal`,
    'function-prop': `prop ${reason.name}: new function`,
  }[reason.kind];
}

export function work(entry: Entry): [components: Part, functions: Part] {
  const [head] = samplesOf(entry.head, 'count');
  const [base] = entry.base ? samplesOf(entry.base, 'count') : [];
  if (!head) return [absent('No component or function tables', 'the count pass was not run.'), false];
  return [
    head.react
      ? tally({
          title: 'Components',
          unit: 'renders',
          base: base?.react?.components,
          head: head.react.components,
          amount: ({ renders }) => renders,
          more: [
            numbers('Wasted', (pair: Paired<ComponentCount>) => totals(pair, ({ wasted }) => wasted).head),
            { title: 'Main reason', cell: chiefReason, sortBy: chiefReason },
          ],
        })
      : absent('No component table', 'no React renderer was found.'),
    tally({
      title: 'Functions',
      unit: 'blocks',
      base: base?.functions,
      head: head.functions,
      amount: ({ blocks }) => blocks,
      more: [numbers('Calls', (pair: Paired<FunctionCount>) => totals(pair, ({ calls }) => calls).head)],
    }),
  ];
}
