import { worstFirst, type Entry, type Result } from '../../analyse/result.js';
import { importedSamplesOf } from '../../core/run/run.js';
import { html, type Content, type Markup } from './markup.js';
import { renderPage } from './page.js';
import { absent, card } from './parts/card.js';
import { verdictPhrase } from './sections/answer-words.js';
import { answer, causeItem } from './sections/answer.js';
import { caveats } from './sections/caveats.js';
import { environment, formatTime } from './sections/environment.js';
import { filmstrip } from './sections/filmstrip.js';
import { flame } from './sections/flame.js';
import { flow } from './sections/flow.js';
import { cpuFrames, liveFrames } from './sections/frames.js';
import { metrics } from './sections/metrics.js';
import { anchorOf, overview, suiteTitle } from './sections/overview.js';
import { traceDownload } from './sections/trace.js';
import { trend } from './sections/trend.js';
import { work } from './sections/work.js';

export interface HtmlOptions {
  /** The path of a stored trace, from its name in an iteration. Without it, no trace is embedded. */
  tracePath?: (name: string) => string;
}

export function renderHtml(result: Result, options: HtmlOptions): string {
  const entries = worstFirst(result.entries);
  const [worst] = entries;
  const only = entries.length === 1 ? worst : undefined;
  const reproduce = html`<pre>${result.command}</pre>
    ${traceDownload(entries, options.tracePath)}`;
  return renderPage({
    title: only ? `${only.head.scenario} ${verdictPhrase(only)}` : suiteTitle(entries),
    masthead: [result.kind === 'run' ? 'Run' : 'Comparison', worst && ` · ${formatTime(worst.head.createdAt)}`],
    body: [!only && overview(entries), entries.map(scenario), card('Reproduce it', false, reproduce)],
  });
}

function scenario(entry: Entry, index: number): Markup {
  const anchor = anchorOf(index);
  const measured = Object.keys(entry.summary.metrics).length > 0;
  return html`<article id="${anchor}">
    ${[answer(entry, anchor), measured && evidence(entry), caveats(entry, anchor), environment(entry)]}
  </article>`;
}

function evidence(entry: Entry): Content {
  if (importedSamplesOf(entry.head).length > 0)
    return [metrics(entry), absent('No timelines or tables', 'an imported run has only a figure for each iteration.')];
  const causes = entry.comparison?.causes ?? [];
  return [
    trend(entry),
    cpuFrames(entry),
    liveFrames(entry),
    metrics(entry),
    flow(entry),
    causes.length > 1 && card('Everything that grew', false, html`<div class="columns">${causes.map(causeItem)}</div>`),
    flame(entry),
    work(entry),
    filmstrip(entry),
  ];
}
