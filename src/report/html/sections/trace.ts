import { readFileSync, statSync } from 'node:fs';
import type { Entry } from '../../../analyse/result.js';
import { formatValue } from '../../figures.js';
import { html, type Markup } from '../markup.js';

/** Beyond this, a report is too heavy to open or to attach to a build. */
const LARGEST_BYTES = 5e6;

/** One trace for the whole report: the first that is still stored, of the worst scenario that has one. */
export function traceDownload(worstFirst: Entry[], pathOf: ((name: string) => string) | undefined): Markup {
  if (!pathOf)
    return html`<p class="note">Traces are left out of this copy. <code>cv-bench report</code> embeds one.</p>`;
  const taken = worstFirst.flatMap(({ head }) =>
    head.iterations.flatMap((iteration) =>
      'traceFile' in iteration && iteration.traceFile ? [{ name: iteration.traceFile, scenario: head.scenario }] : [],
    ),
  );
  if (taken.length === 0)
    return html`<p class="note">No trace was taken. On the web target, <code>cv-bench run</code> takes one.</p>`;
  for (const { name, scenario } of taken) {
    const bytes = statSync(pathOf(name), { throwIfNoEntry: false })?.size;
    if (bytes === undefined) continue;
    if (bytes > LARGEST_BYTES)
      return html`<p class="note">The trace is too large to embed. It is traces/${name}, beside the database.</p>`;
    const base64 = readFileSync(pathOf(name)).toString('base64');
    return html`<p class="download">
      <button type="button" data-file="${name}" data-trace="${base64}">Download the trace</button>
      <span class="muted">
        One live iteration of ${scenario}, ${formatValue(bytes, 'bytes')}. It opens in DevTools and Perfetto.
      </span>
    </p>`;
  }
  return html`<p class="note">No trace: its file is no longer beside the database.</p>`;
}
