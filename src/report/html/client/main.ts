import { drawCharts } from './charts.js';
import { offerDownload } from './download.js';
import { makeZoomable } from './flame.js';
import { makeSortable } from './sort.js';

document.querySelectorAll('table').forEach(makeSortable);
document.querySelectorAll<HTMLElement>('.flame').forEach(makeZoomable);
document.querySelectorAll<HTMLElement>('[data-trace]').forEach(offerDownload);
drawCharts();

// Not every browser opens a fold for a link into it.
addEventListener('click', ({ target }) => {
  const hash = target instanceof Element ? target.closest('a')?.hash : undefined;
  if (hash) document.getElementById(hash.slice(1))?.closest('details')?.setAttribute('open', '');
});

// Paper cannot be unfolded, and a canvas keeps the colours and the size that it was drawn with.
addEventListener('beforeprint', () => document.querySelectorAll('details').forEach((details) => (details.open = true)));
for (const query of ['print', '(prefers-color-scheme: dark)']) matchMedia(query).addEventListener('change', drawCharts);
