import type { Entry } from '../../result.js';
import { html, type Content } from '../markup.js';
import { card } from '../parts/card.js';

export function caveatsOf({ comparison, summary }: Entry): string[] {
  return (comparison ?? summary).caveats.map(({ message }) => message);
}

export function caveats(entry: Entry, anchor: string): Content {
  const items = caveatsOf(entry).map((message) => html`<li>${message}</li>`);
  const list = html`<ul id="${anchor}-caveats">
    ${items}
  </ul>`;
  return items.length > 0 && card('Caveats', false, list);
}
