import type { Entry } from '../../../analyse/result.js';
import { describeScreen } from '../../../core/run/last-screen.js';
import { html, type Content } from '../markup.js';
import { card } from '../parts/card.js';
import { picturesOf } from '../pictures.js';
import { sidesWith } from '../sides.js';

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
