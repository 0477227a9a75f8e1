import type { Entry } from '../../../analyse/result.js';
import { notesOf } from '../../wording.js';
import { html, type Content } from '../markup.js';
import { card } from '../parts/card.js';

export function caveats(entry: Entry, anchor: string): Content {
  const items = notesOf(entry).map((message) => html`<li>${message}</li>`);
  const list = html`<ul id="${anchor}-caveats">
    ${items}
  </ul>`;
  return items.length > 0 && card('Caveats', false, list);
}
