import { html, type Content, type Markup } from '../markup.js';

export function card(title: string, note: Content, body: Content): Markup {
  return html`<section class="card">
    <h2>${title}</h2>
    ${note && html`<p class="note">${note}</p>`} ${body}
  </section>`;
}

/** Stands where a part would be, and says why it is not there. */
export function absent(title: string, reason: string): Markup {
  return html`<p class="absent"><strong>${title}:</strong> ${reason}</p>`;
}

export function sourceLine(location: string, code: string | undefined): Markup {
  return html`${location && html`<span class="location">${location.split(/(?<=\/)/).map((part) => html`<span>${part}</span>`)}</span>`}
  ${code && html`<code class="source">${code.trim().slice(0, 200)}</code>`}`;
}
