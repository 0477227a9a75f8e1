import type { Entry } from '../../../analyse/result.js';
import { formatNumber } from '../../figures.js';
import { countStacks, flameTree, profileStacks, type FlameNode, type Stack } from '../flame-tree.js';
import { html, type Markup } from '../markup.js';
import { absent, card, type Part } from '../parts/card.js';
import { sidesWith } from '../sides.js';

const MIN_SHARE = 0.003;
const MAX_DEPTH = 24;

interface Scale {
  unit: 'ms' | 'blocks';
  total: number;
  compared: boolean;
}

function shade({ base, head }: FlameNode, { unit, total, compared }: Scale): string {
  // A sampled time is only good to a tenth or so of itself; a count is exact.
  const noise = unit === 'ms' ? Math.max(total / 200, base / 10) : base / 100;
  if (!compared || Math.abs(head - base) <= noise) return 'same';
  if (head < base) return 'shrank';
  return head > 1.5 * base ? 'soared' : 'grew';
}

function frame(node: FlameNode, parent: number, depth: number, scale: Scale): Markup {
  const { name, location, base, head } = node;
  const show = (amount: number): string => formatNumber(amount, scale.unit === 'ms' ? 1 : 0);
  const tone = shade(node, scale);
  const percent = `${head > base ? '+' : ''}${formatNumber((100 * (head - base)) / base)}%`;
  const change = tone === 'same' ? '' : ` ${base === 0 ? 'new' : percent}`;
  const amounts = `${scale.compared ? `${show(base)} → ` : ''}${show(head)} ${scale.unit}`;
  const children = [...node.children.values()]
    .filter((child) => depth < MAX_DEPTH && child.head >= scale.total * MIN_SHARE)
    .sort((a, b) => b.head - a.head);
  return html`<div class="frame" style="--share: ${((100 * head) / parent).toFixed(2)}%">
    <button
      type="button"
      class="${tone}"
      tabindex="${depth === 0 ? 0 : -1}"
      title="${[name, amounts, location].filter(Boolean).join(' · ')}"
    >
      ${tone !== 'same' && (head > base ? '▲ ' : '▼ ')}${name}${change}
    </button>
    <div class="callees">${children.map((child) => frame(child, head, depth + 1, scale))}</div>
  </div>`;
}

function graph(title: string, note: string, unit: Scale['unit'], base: Stack[] | undefined, head: Stack[]): Part {
  const root = flameTree(base ?? [], head);
  if (root.head === 0) return absent('No flame graph', 'none of the app’s code was seen to run.');
  return card(
    title,
    [note, base && ' ▲ grew and ▼ shrank against the base.', ' Choose a box to zoom; arrow keys move.'],
    html`<div class="flame">
      ${frame(root, root.head, 0, { unit, total: root.head, compared: base !== undefined })}
      <p class="readout" aria-live="polite">Hover over a box for its figures.</p>
    </div>`,
  );
}

export function flame(entry: Entry): Part {
  const [before, after] = sidesWith(entry, 'profile');
  if (before && after) {
    const note = 'Sampled CPU time of the head, callers above what they call, each library collapsed into one box.';
    return graph('Differential flame graph', note, 'ms', profileStacks(before.samples), profileStacks(after.samples));
  }
  const counts = sidesWith(entry, 'count');
  const [base, head] = ['base', 'head'].map((wanted) => counts.find(({ side }) => side === wanted)?.samples[0]);
  if (!head) return absent('No flame graph', 'it needs profiles of both sides, or the count pass.');
  const note =
    'Counted blocks by package, file and function: work, not time. Call stacks need the profiles that a gate takes when it regresses.';
  return graph('Where the work is', note, 'blocks', base && countStacks(base), countStacks(head));
}
