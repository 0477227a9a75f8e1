import type { Entry } from '../../../analyse/result.js';
import { drawingSvg } from '../../../core/run/drawing-svg.js';
import { describeScreen } from '../../../core/run/last-screen.js';
import type { CountSamples } from '../../../core/run/replay-samples.js';
import { formatNumber } from '../../figures.js';
import { html, type Content } from '../markup.js';
import { absent, card, type Part } from '../parts/card.js';
import { sidesWith } from '../sides.js';

/** The screenshots or drawings of a run, as data URLs. Only one of its replays has any. */
function picturesOf(replays: CountSamples[]): { atMs: number; url: string }[] {
  const { filmstrip = [], drawings = [] } =
    replays.find((each) => each.filmstrip?.length || each.drawings?.length) ?? {};
  return [
    ...filmstrip.map(({ atMs, webp }) => ({ atMs, url: `data:image/webp;base64,${webp}` })),
    ...drawings.map(({ atMs, drawing }) => ({
      atMs,
      url: `data:image/svg+xml;base64,${Buffer.from(drawingSvg(drawing)).toString('base64')}`,
    })),
  ];
}

const MAX_PICTURES = 5;

/** Evenly spaced, with the first and the last. */
function spaced<T>(items: T[]): T[] {
  const step = Math.max(1, (items.length - 1) / (MAX_PICTURES - 1));
  const chosen = Array.from({ length: MAX_PICTURES }, (_, index) => Math.round(index * step));
  return items.filter((_, index) => chosen.includes(index));
}

export function filmstrip(entry: Entry): Part {
  const sides = sidesWith(entry, 'count');
  const strips = sides.flatMap(({ label, samples }) => {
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
  if (sides.length === 0) return absent('No filmstrip', 'pictures are taken in the count pass.');
  if (strips.length === 0) return absent('No filmstrip', 'the count pass got no pictures.');
  const isDrawn = sides.some(({ samples }) => samples.some(({ drawings }) => drawings));
  return card(
    'What was on the screen',
    isDrawn
      ? 'Drawn from the views: their boxes, colours and texts. What only a device can paint is grey.'
      : 'Taken in the count pass, where a picture cannot disturb a timing.',
    strips,
  );
}

/** Both sides as the steps left them, when they clearly differ. A run without pictures gives its texts. */
export function lastScreens(entry: Entry): Content {
  if (!entry.comparison?.caveats.some(({ code }) => code === 'screens-differ')) return false;
  const screens = sidesWith(entry, 'count').map(({ label, samples }) => {
    const picture = picturesOf(samples).at(-1);
    const [{ screen }] = samples;
    return html`<div>
      <h3>${label}</h3>
      ${
        picture
          ? html`<img class="last-screen" src="${picture.url}" alt="The last screen of ${label}" />`
          : html`<p>${screen && describeScreen(screen.last, 400)}</p>`
      }
    </div>`;
  });
  return card('The last screen of each side', false, html`<div class="columns">${screens}</div>`);
}
