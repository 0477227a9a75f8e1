import type { Entry } from '../../../analyse/result.js';
import { formatNumber } from '../../figures.js';
import { html, type Content } from '../markup.js';
import { absent, card } from '../parts/card.js';
import { picturesOf } from '../pictures.js';
import { sidesWith } from '../sides.js';

const MOST_PICTURES = 5;

/** Evenly spaced, with the first and the last. */
function spaced<T>(items: T[]): T[] {
  const step = Math.max(1, (items.length - 1) / (MOST_PICTURES - 1));
  const chosen = Array.from({ length: MOST_PICTURES }, (_, index) => Math.round(index * step));
  return items.filter((_, index) => chosen.includes(index));
}

export function filmstrip(entry: Entry): Content {
  const strips = sidesWith(entry, 'count').flatMap(({ label, samples }) => {
    const pictures = spaced(picturesOf(samples)).map(
      ({ atMs, url }) =>
        html`<figure>
          <img src="${url}" alt="The screen of ${label} after ${Math.round(atMs)} ms" />
          <figcaption>${formatNumber(atMs / 1000, 1)} s</figcaption>
        </figure>`,
    );
    const strip = html`<div>
      <h3>${label}</h3>
      <div class="filmstrip">${pictures}</div>
    </div>`;
    return pictures.length > 0 ? [strip] : [];
  });
  if (strips.length === 0) return absent('No filmstrip', 'pictures are taken in the count pass.');
  const isDrawn = sidesWith(entry, 'count').some(({ samples }) => samples.some(({ drawings }) => drawings));
  return card(
    'What was on the screen',
    isDrawn
      ? 'Drawn from the views: their boxes, colours and texts. What only a device can paint is grey.'
      : 'Taken in the count pass, where a picture cannot disturb a timing.',
    html`<div class="columns">${strips}</div>`,
  );
}
