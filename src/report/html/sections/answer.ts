import type { Cause } from '../../../compare/comparison.js';
import { formatGrowth, formatLocation, formatNumber, formatValue } from '../../figures.js';
import { outcomeOf, type Entry } from '../../result.js';
import { describeSides } from '../../wording.js';
import { html, type Content, type Markup } from '../markup.js';
import { outcomeBadge, TONES } from '../parts/badge.js';
import { sourceLine } from '../parts/card.js';
import { howMuch, howSure, nextStep, verdictPhrase } from './answer-words.js';
import { caveatsOf } from './caveats.js';
import { keyFigures } from './key-figures.js';

/** The first screen: did it get worse, by how much, how sure are we, where, and what to do. */
export function answer(entry: Entry, anchor: string): Markup {
  const { head } = entry;
  const outcome = outcomeOf(entry);
  return html`<div class="verdict ${TONES[outcome]}">
      <p class="context">${outcomeBadge(outcome)} <span>${describeSides(entry)} · ${head.target}</span></p>
      <h1>${head.scenario} ${verdictPhrase(entry)}</h1>
      <p class="lead lines">${howMuch(entry)}</p>
    </div>
    ${keyFigures(entry)}
    <div class="answers">
      ${[panel('Where', where(entry)), panel('What to do', whatToDo(entry)), panel('How sure', sureness(entry, anchor))]}
    </div>`;
}

function panel(title: string, body: Content[]): Markup | false {
  return (
    body.some(Boolean) &&
    html`<section class="card">
      <h2>${title}</h2>
      ${body}
    </section>`
  );
}

export function causeItem(cause: Cause): Markup {
  return html`<div class="item">
    <p><strong>${cause.name}</strong> <span class="muted">${formatGrowth(cause)}</span></p>
    <p>${cause.why}</p>
    ${sourceLine(formatLocation(cause), cause.code)}
  </div>`;
}

function where({ comparison, summary }: Entry): Content[] {
  const [first, ...others] = comparison?.causes ?? [];
  const names = others.slice(0, 3).map(({ name }) => name);
  if (first) return [causeItem(first), names.length > 0 && html`<p class="muted">Then ${names.join(', ')}.</p>`];
  if (comparison?.verdict === 'regressed') return [html`<p>These passes single out no component or function.</p>`];
  if (comparison) return [];
  return summary.worstFrames.map(
    ({ cpuMs, atMs, during }) =>
      html`<p>A frame of ${formatValue(cpuMs, 'ms')} at ${formatNumber(atMs / 1000, 2)} s, during ${during}.</p>`,
  );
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
  const adviceIsEnough = advice.length > 0 && ['regressed', 'measured'].includes(outcomeOf(entry));
  return [!adviceIsEnough && html`<p>${withCode(nextStep(entry))}</p>`, ...items];
}

function withCode(sentence: string): Content {
  return sentence.split('`').map((part, index) => (index % 2 === 1 ? html`<code>${part}</code>` : part));
}

function sureness(entry: Entry, anchor: string): Content[] {
  const caveats = caveatsOf(entry).length;
  const sentences = howSure(entry).map((sentence) => html`<p>${sentence}</p>`);
  const link = html`<a href="#${anchor}-caveats"
    >${caveats === 1 ? '1 caveat applies' : `${caveats} caveats apply`}</a
  >`;
  return [...sentences, sentences.length > 0 && caveats > 0 && html`<p>${link}.</p>`];
}
