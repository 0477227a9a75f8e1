import type { CheckUp } from '../../../analyse/check-up.js';
import type { Entry } from '../../../analyse/result.js';
import {
  formatShare,
  howMuchHeadroom,
  isItQuick,
  isItSmooth,
  QUESTIONS,
  whereTimeGoes,
  whyNoSplit,
  type Reply,
  type Split,
} from '../../check-up-words.js';
import { formatLocation } from '../../figures.js';
import { whatWouldHelp } from '../../what-would-help.js';
import { describeWorstFrames } from '../../wording.js';
import { html, type Content, type Markup } from '../markup.js';
import { card, sourceLine, withCode } from '../parts/card.js';

/** The first screen of a run with no base. */
export function checkUpCards(checkUp: CheckUp, entry: Entry): Markup {
  const [splits, worst] = [whereTimeGoes(checkUp), describeWorstFrames(entry)];
  const help = whatWouldHelp(checkUp, entry).map(
    ({ answer, grounds, place }) =>
      html`<div class="item">
        <p><strong>${answer}</strong></p>
        <p class="muted">${place ? grounds : withCode(grounds)}</p>
        ${place && sourceLine(formatLocation(place), place.code)}
      </div>`,
  );
  const meter = checkUp.headroom && html`<span class="meter">${bar(1 - checkUp.headroom.busy)}</span>`;
  return html`<div class="answers check-up">
    ${[
      card(QUESTIONS.quick, false, reply(isItQuick(checkUp, entry))),
      card(QUESTIONS.smooth, false, reply(isItSmooth(checkUp, entry))),
      card(QUESTIONS.headroom, false, [
        reply(howMuchHeadroom(checkUp, entry), meter),
        worst && html`<p class="muted">${worst}</p>`,
      ]),
      card(QUESTIONS.time, false, splits.length > 0 ? splits.map(split) : html`<p>${withCode(whyNoSplit(entry))}</p>`),
      card(QUESTIONS.help, false, help),
    ]}
  </div>`;
}

function reply({ answer, grounds }: Reply, figure?: Content): Markup {
  return html`<p class="figure">${answer}</p>
    ${figure}
    <p>${withCode(grounds)}</p>`;
}

const bar = (share: number): Markup =>
  html`<span class="bar head" style="width: ${(100 * Math.max(0, share)).toFixed(1)}%"></span>`;

function split({ title, shares }: Split): Markup {
  const rows = shares.map(
    ({ name, share }) =>
      html`<li><span>${name}</span><span>${bar(share)}</span><strong>${formatShare(share)}</strong></li>`,
  );
  return html`<div>
    <h3>${title}</h3>
    <ul class="shares">
      ${rows}
    </ul>
  </div>`;
}
