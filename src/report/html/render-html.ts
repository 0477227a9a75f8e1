import { outcomeOf, worstFirst, type Entry, type Result } from '../../analyse/result.js';
import { formatTime } from '../figures.js';
import { notesOf } from '../wording.js';
import { evidence } from './evidence.js';
import { html, type Content, type Markup } from './markup.js';
import { renderPage } from './page.js';
import { card } from './parts/card.js';
import { verdictPhrase } from './sections/answer-words.js';
import { answer } from './sections/answer.js';
import { changeCoverage } from './sections/coverage.js';
import { environment } from './sections/environment.js';
import { anchorOf, needsAttention, overview, suiteTitle } from './sections/overview.js';
import { traceDownload } from './sections/trace.js';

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
    body: [
      only
        ? scenario(only, 0, changeCoverage(result))
        : [overview(entries), changeCoverage(result), entries.map(inSuite)],
      card('Reproduce it', false, reproduce),
    ],
  });
}

function scenario(entry: Entry, index: number, coverage?: Content): Markup {
  const anchor = anchorOf(index);
  const { open, folded } = evidence(entry);
  return html`<article id="${anchor}">
    ${[answer(entry, anchor), coverage, open, caveats(entry, anchor)]}
    <div class="folds">${[folded, environment(entry).folded]}</div>
  </article>`;
}

/** A scenario that needs no attention is folded. Its row in the overview opens it. */
function inSuite(entry: Entry, index: number): Markup {
  if (needsAttention(entry)) return scenario(entry, index);
  if (outcomeOf(entry) === 'untouched') return html`<span id="${anchorOf(index)}"></span>`;
  return html`<details class="fold scenario">
    <summary>
      <h2>${entry.head.scenario} ${verdictPhrase(entry)}</h2>
    </summary>
    ${scenario(entry, index)}
  </details>`;
}

function caveats(entry: Entry, anchor: string): Content {
  const items = notesOf(entry).map((message) => html`<li>${message}</li>`);
  const list = html`<ul id="${anchor}-caveats">
    ${items}
  </ul>`;
  return items.length > 0 && card('Caveats', false, list);
}
