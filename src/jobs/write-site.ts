import { sha256 } from '../../server/sha256.js';
import type { History, Trend } from '../analyse/history/trend.js';
import { indexHtml } from '../report/history/index-html.js';
import { trendHtml } from '../report/history/trend-html.js';
import { findingsOf } from '../report/history/wording.js';
import { renderHtml } from '../report/html/render-html.js';
import type { Store } from '../store/store.js';
import { storedResult } from './compare.js';

/** Where a site goes. Names are relative, with `/`. */
export interface SiteFolder {
  has(name: string): boolean;
  write(name: string, content: string): void;
}

/** Of a trend's newest runs, and again of those beside its changes. A report is about half a megabyte. */
const MAX_REPORTS = 20;

const reportFile = (run: string): string => `runs/${run}.html`;

/** The same for as long as the trend lasts, so that links to it do too. */
function trendFile({ scenario, environment }: Trend): string {
  const hash = sha256(JSON.stringify([scenario, environment]));
  return `${scenario.replace(/[^\w-]+/g, '-').slice(0, 60)}-${hash.slice(0, 8)}.html`;
}

/**
 * Writes an index, a page for each trend, and for each trend the reports of its newest runs and of as many
 * runs beside its changes. A report that is already there stays and is linked, so a site outlasts a prune.
 */
export function writeSite(store: Store, history: History, folder: SiteFolder): void {
  for (const trend of history.trends) {
    const { points } = trend;
    const beside = findingsOf(trend).flatMap(({ movement }) => [points[movement.to], points[movement.from]]);
    for (const some of [points.toReversed(), [...new Set(beside)]]) {
      const runs = some.flatMap((point) => (point && !point.pruned ? point.run : [])).slice(0, MAX_REPORTS);
      for (const run of runs) if (!folder.has(reportFile(run))) folder.write(reportFile(run), reportOf(store, run));
    }
    const links = points.map(({ run }) => (folder.has(reportFile(run)) ? reportFile(run) : undefined));
    folder.write(trendFile(trend), trendHtml(trend, links));
  }
  folder.write('index.html', indexHtml(history, trendFile));
}

function reportOf(store: Store, run: string): string {
  return renderHtml(storedResult(store, run, `cv-bench report ${run}`), {});
}
