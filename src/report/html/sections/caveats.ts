import type { Entry } from '../../result.js';
import { html, type Content } from '../markup.js';
import { card } from '../parts/card.js';

/** The invalid iterations of a failed run would only repeat its failure. */
export function caveatsOf({ head, comparison, summary }: Entry): string[] {
  return (comparison ?? summary).caveats
    .filter(({ code }) => head.status !== 'failed' || code !== 'invalid-iteration')
    .map(({ message }) => message);
}

export function caveats(entry: Entry, anchor: string): Content {
  const items = caveatsOf(entry).map((message) => html`<li>${message}</li>`);
  const list = html`<ul id="${anchor}-caveats">
    ${items}
  </ul>`;
  return items.length > 0 && card('Caveats', false, list);
}
