import type { Entry } from '../../../analyse/result.js';
import { largest, sum } from '../../../analyse/stats/describe.js';
import { sharedWaitPass } from '../../../analyse/verdict/shared-counts.js';
import { NETWORK } from '../../../analyse/waits/network.js';
import { bestPassOf, hasWaited, waitSeriesOf, type WaitSeries } from '../../../analyse/waits/step-series.js';
import { PARTS, type Part as WaitPart, type Wait } from '../../../analyse/waits/wait.js';
import { formatNumber } from '../../figures.js';
import { html, type Markup } from '../markup.js';
import { absent, card, type Part } from '../parts/card.js';

const MAX_ROWS = 12;
const NAMES: Record<WaitPart, string> = {
  script: 'script',
  rendering: 'rendering',
  network: 'network',
  timers: 'timers and frames',
};
const UNTIL: Partial<Record<string, string>> = {
  'load-time': 'until it is ready',
  'response-time': 'until the next paint',
  'content-time': 'until the content is there',
};

interface Row {
  series: WaitSeries;
  bars: { side: string; wait: Wait | undefined }[];
}

/** The replay in the middle. */
function typical({ waits }: WaitSeries): Wait | undefined {
  return waits.toSorted((a, b) => (a?.ms ?? 0) - (b?.ms ?? 0))[Math.floor((waits.length - 1) / 2)];
}

/** The load and each step, for both sides on one scale. */
export function timelines({ base, head }: Entry): Part {
  const pass = base ? sharedWaitPass({ base, head }) : bestPassOf(head);
  const before = base && waitSeriesOf(base, pass);
  const rows = waitSeriesOf(head, pass).flatMap((series, index): Row[] => {
    const other = before?.[index]?.waits.length ? before[index] : undefined;
    if (![series, other].some((each) => each && hasWaited(each))) return [];
    // Content that comes with the paint has the row of its response.
    const isOwnWait = (wait: Wait | undefined): boolean =>
      wait !== undefined && (series.id !== 'content-time' || wait.parts.network + wait.parts.timers > 0);
    if (![...series.waits, ...(other?.waits ?? [])].some(isOwnWait)) return [];
    const own = { side: other ? 'head' : '', wait: typical(series) };
    return [{ series, bars: other ? [{ side: 'base', wait: typical(other) }, own] : [own] }];
  });
  if (rows.length === 0) return absent('No timeline of the waits', 'it needs the count or the cpu pass.');
  const weightOf = ({ bars: [first, second] }: Row): number =>
    Math.abs((second?.wait?.ms ?? 0) - (first?.wait?.ms ?? 0));
  const shown = rows.toSorted((a, b) => weightOf(b) - weightOf(a)).slice(0, MAX_ROWS);
  const cpu = pass === 'cpu' ? 'timed on this machine' : 'estimated from counted work';
  const left =
    rows.length > MAX_ROWS
      ? ` These are the ${MAX_ROWS} of ${rows.length} that ${before ? 'moved most' : 'take longest'}.`
      : '';
  return card(
    'What the user waits for',
    `A typical replay. Rendering is style and layout. CPU is ${cpu}, and the network is modelled at ${NETWORK.roundTripMs} ms a round trip and ${NETWORK.megabitsPerSecond} Mbit/s.${left}`,
    html`<p class="legend">${PARTS.map((part) => html`<span><i class="${part}"></i>${NAMES[part]}</span>`)}</p>
      ${rows.filter((row) => shown.includes(row)).map(rowOf)}`,
  );
}

function rowOf({ series: { id, step }, bars }: Row): Markup {
  const scaleMs = largest([1, ...bars.map(({ wait }) => wait?.ms ?? 0)]);
  return html`<div class="wait">
    <h3>${step?.subject ?? 'Loading'} <span class="muted">${UNTIL[id]}</span></h3>
    ${bars.map(({ side, wait }) => html`<div class="wait-side"><span class="muted">${side}</span> ${barOf(wait, scaleMs)} <strong>${formatNumber(wait?.ms ?? 0)} ms</strong></div>`)}
  </div>`;
}

function barOf(wait: Wait | undefined, scaleMs: number): Markup {
  const segments = wait?.segments ?? [];
  const percent = (ms: number): string => `${((100 * ms) / scaleMs).toFixed(2)}%`;
  const parts = PARTS.filter((part) => (wait?.parts[part] ?? 0) >= 0.5).map(
    (part) => `${NAMES[part]} ${formatNumber(wait?.parts[part] ?? 0)} ms`,
  );
  const rectangles = segments.map(([part, ms], index) => {
    const fromMs = sum(segments.slice(0, index).map(([, each]) => each));
    return html`<rect class="${part}" x="${percent(fromMs)}" width="${percent(ms)}" height="100%" />`;
  });
  return html`<div>
    <svg aria-hidden="true">${rectangles}</svg>
    <span class="detail">${parts.join(' · ') || 'no wait'}</span>
  </div>`;
}
