import type { Cause } from '../../../analyse/compare/comparison.js';
import { outcomeOf, type Entry } from '../../../analyse/result.js';
import { describeChain, describeExperiment, NO_LINE_BLAMED } from '../../cause-words.js';
import { formatGrowth, formatLocation } from '../../figures.js';
import { nameChecks, describeSides, doubtsOf, notesOf } from '../../wording.js';
import { html, type Content, type Markup } from '../markup.js';
import { entryBadge, toneOf } from '../parts/badge.js';
import { card, sourceLine, withCode } from '../parts/card.js';
import { howMuch, howSure, nextStep, verdictPhrase } from './answer-words.js';
import { checkUpCards } from './check-up.js';
import { keyFigures } from './key-figures.js';
import { lastScreens } from './pictures.js';

/** The first screen: did it get worse, by how much, how sure are we, where, and what to do. */
export function answer(entry: Entry, anchor: string): Markup {
  const { head, checkUp } = entry;
  const outcome = outcomeOf(entry);
  return html`<div class="verdict ${toneOf(entry)}">
      <p class="context">${entryBadge(entry)} <span>${describeSides(entry)} · ${head.target}</span></p>
      <h1>${head.scenario} ${verdictPhrase(entry)}</h1>
      <p class="lead lines">${howMuch(entry)}</p>
      ${outcome !== 'inconclusive' && doubtsOf(entry).map((doubt) => html`<p>${doubt}</p>`)}
      ${entry.comparison?.growth && html`<p>${entry.comparison.growth}</p>`}
      ${checkUp && html`<p class="muted">${withCode(nextStep(entry))}</p>`}
    </div>
    ${checkUp ? checkUpCards(checkUp, entry) : [lastScreens(entry), keyFigures(entry), panels(entry, anchor)]}`;
}

function panels(entry: Entry, anchor: string): Markup {
  const all = [
    panel('Where', where(entry)),
    panel('What to do', whatToDo(entry)),
    panel('Confidence', sureness(entry, anchor)),
  ];
  return html`<div class="answers">${all}</div>`;
}

const panel = (title: string, body: Content[]): Content => body.some(Boolean) && card(title, false, body);

const HUNK_CLASSES: Record<string, string> = { '+': 'added', '-': 'removed' };

export function causeItem(cause: Cause): Markup {
  if (cause.chain) {
    const lines = cause.hunk?.split('\n').slice(1) ?? [];
    return html`<div class="item">
      <p><strong>${describeChain(cause)}</strong></p>
      <p class="muted">${cause.name}: ${cause.why}</p>
      ${sourceLine(formatLocation(cause), cause.hunk ? undefined : cause.code)}
      ${cause.hunk && html`<div class="hunk">${lines.map((line) => html`<code class="${HUNK_CLASSES[line.charAt(0)]}">${line}</code>`)}</div>`}
    </div>`;
  }
  return html`<div class="item">
    <p><strong>${cause.name}</strong> <span class="muted">${formatGrowth(cause)}</span></p>
    <p>${cause.why}</p>
    ${sourceLine(formatLocation(cause), cause.code)}
  </div>`;
}

function where({ comparison }: Entry): Content[] {
  const causes = comparison?.causes ?? [];
  const shown = causes.filter(({ chain }, index) => chain !== undefined || index === 0);
  const others = causes.slice(shown.length);
  const experiment = comparison && describeExperiment(comparison);
  const names = others.slice(0, 3).map(({ name }) => name);
  const lines = comparison?.changedLines.slice(0, 8) ?? [];
  const ran =
    lines.length > 0 &&
    html`<div class="item">
      <p>${NO_LINE_BLAMED}</p>
      ${lines.map((at) => html`<div>${sourceLine(formatLocation(at), at.code)}</div>`)}
    </div>`;
  if (shown.length > 0)
    return [
      ...shown.map(causeItem),
      names.length > 0 && html`<p class="muted">Then ${names.join(', ')}.</p>`,
      ran,
      experiment && html`<p class="muted">${withCode(experiment)}</p>`,
    ];
  if (comparison?.verdict === 'regressed')
    return [ran || html`<p>These passes did not identify a component or function.</p>`];
  return [];
}

function whatToDo(entry: Entry): Content[] {
  const { advice } = entry.summary;
  const items = advice.map(
    ({ message, fix, place }) =>
      html`<div class="item">
        <p><strong>${fix}</strong></p>
        <p class="muted">${message}</p>
        ${place && sourceLine(formatLocation(place), undefined)}
      </div>`,
  );
  const blamed = entry.comparison?.causes[0]?.chain !== undefined;
  const adviceIsEnough = advice.length > 0 && !blamed && ['regressed', 'measured'].includes(outcomeOf(entry));
  return [!adviceIsEnough && html`<p>${withCode(nextStep(entry))}</p>`, ...items];
}

function sureness(entry: Entry, anchor: string): Content[] {
  const caveats = notesOf(entry).length;
  const sentences = [...nameChecks(entry), ...howSure(entry)].map((sentence) => html`<p>${sentence}</p>`);
  const link = html`<a href="#${anchor}-caveats"
    >${caveats === 1 ? '1 caveat applies' : `${caveats} caveats apply`}</a
  >`;
  return [...sentences, sentences.length > 0 && caveats > 0 && html`<p>${link}.</p>`];
}
