import type { Entry } from '../../../analyse/result.js';
import { formatValue } from '../../figures.js';
import { html, type Content } from '../markup.js';
import { absent, card, type Part } from '../parts/card.js';

const STAGES = [
  ['ticks-per-second', 'Ticks generated'],
  ['server-flush-rate', 'Server flushes'],
  ['client-message-rate', 'Messages received'],
  ['commit-rate', 'React commits'],
  ['js-fps', 'Frames'],
] as const;

export function flow({ summary, comparison }: Entry): Part {
  const stages = STAGES.flatMap(([id, title]) => {
    const metric = summary.metrics[id];
    return metric ? [{ title, ...metric, base: comparison?.metrics[id]?.base }] : [];
  });
  if (stages.length < 2) return absent('No flow from ticks to frames', 'it needs the rates of a live pass.');
  const most = Math.max(1, ...stages.flatMap(({ value, base = 0 }) => [value, base]));
  const bar = (value: number, side: string): Content =>
    html`<span
      class="bar ${side}"
      style="width: ${((100 * Math.log1p(value)) / Math.log1p(most)).toFixed(1)}%"
    ></span>`;
  const delay = summary.metrics['tick-to-paint-p95'];
  return card(
    'From ticks to frames',
    [
      'The rate at each layer, with bars on a logarithmic scale.',
      delay && ` 95% of the ticks that were shown reached the screen within ${formatValue(delay.value, delay.unit)}.`,
    ],
    html`<ol class="flow">
      ${stages.map(
        ({ title, value, base, unit }) =>
          html`<li>
            <span class="detail">${title}</span>
            <strong>${formatValue(value, unit)}</strong> ${bar(value, 'head')}
            ${base !== undefined && html`${bar(base, 'base')} <span class="detail">base ${formatValue(base, unit)}</span>`}
          </li>`,
      )}
    </ol>`,
  );
}
