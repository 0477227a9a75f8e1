import { html, Markup, type Content } from '../markup.js';

/** A titled part of a page. */
export class Card extends Markup {
  /** The same, closed until the reader opens it. */
  readonly folded: Markup;

  constructor(title: string, note: Content, body: Content) {
    const inside = html`${note && html`<p class="note">${note}</p>`} ${body}`;
    super(
      html`<section class="card">
        <h2>${title}</h2>
        ${inside}
      </section>`.text,
    );
    this.folded = html`<details class="fold">
      <summary><h2>${title}</h2></summary>
      <div class="card">${inside}</div>
    </details>`;
  }
}

export const card = (title: string, note: Content, body: Content): Card => new Card(title, note, body);

/** Says why a part is not there. */
export class Absence extends Markup {}

export function absent(title: string, reason: string): Absence {
  return new Absence(html`<p class="absent"><strong>${title}:</strong> ${reason}</p>`.text);
}

/** What a section gives: a card, the reason for none, or nothing where none is expected. */
export type Part = Card | Absence | false;

/** A sentence whose commands and flags are between backticks. */
export function withCode(sentence: string): Content {
  return sentence.split('`').map((part, index) => (index % 2 === 1 ? html`<code>${part}</code>` : part));
}

export function sourceLine(location: string, code: string | undefined): Markup {
  return html`${location && html`<span class="location">${location.split(/(?<=\/)/).map((part) => html`<span>${part}</span>`)}</span>`}
  ${code && html`<code class="source">${code.trim().slice(0, 200)}</code>`}`;
}
