import { standingOf, type Entry } from '../../../analyse/result.js';
import { isNotCovered } from '../../coverage-words.js';
import { formatLocation } from '../../figures.js';
import { tally } from '../../wording.js';
import { html, type Markup } from '../markup.js';
import { entryBadge, toneOf } from '../parts/badge.js';
import { card, sourceLine } from '../parts/card.js';
import { table, type Column } from '../parts/table.js';
import { howMuch } from './answer-words.js';

export const anchorOf = (index: number): string => `scenario-${index + 1}`;

export const needsAttention = (entry: Entry): boolean => ['bad', 'unsure'].includes(toneOf(entry));

const allSmooth = (entries: Entry[]): boolean => entries.every((entry) => standingOf(entry) === 'smooth');

export function suiteTitle(entries: Entry[]): string {
  const count = entries.filter(needsAttention).length;
  if (count > 0) return `${count} of ${entries.length} scenarios ${count === 1 ? 'needs' : 'need'} attention`;
  if (allSmooth(entries)) return `All ${entries.length} scenarios are smooth`;
  const ran = entries.filter((entry) => standingOf(entry) !== 'untouched');
  if (ran.length > 0 && ran.every(isNotCovered)) return `None of ${entries.length} scenarios ran the changed code`;
  return entries.some(({ comparison }) => comparison)
    ? `None of ${entries.length} scenarios got worse`
    : `${entries.length} scenarios were measured`;
}

const WHERE: Column<Entry> = {
  title: 'Where',
  cell: ({ comparison }) =>
    comparison?.causes.slice(0, 1).map((cause) => [cause.name, sourceLine(formatLocation(cause), undefined)]),
};

/** The first screen of a suite. */
export function overview(worstFirst: Entry[]): Markup {
  const [worst] = worstFirst.map(toneOf);
  const rows = table<Entry>(
    'Scenarios',
    [
      {
        title: 'Scenario',
        cell: (entry) =>
          html`<a class="name" href="#${anchorOf(worstFirst.indexOf(entry))}">${entry.head.scenario}</a>
            <span class="detail">${entry.head.target}</span>`,
      },
      { title: 'Outcome', cell: entryBadge },
      { title: 'What happened', cell: (entry) => howMuch(entry).split('\n')[0] },
      ...(worstFirst.some(({ comparison }) => comparison?.causes.length) ? [WHERE] : []),
    ],
    worstFirst,
  );
  return html`<div class="verdict ${worst}">
      <h1>${suiteTitle(worstFirst)}</h1>
      ${!allSmooth(worstFirst) && html`<p class="lead">${tally(worstFirst)}</p>`}
    </div>
    ${card('Scenarios, worst first', false, rows)}`;
}
