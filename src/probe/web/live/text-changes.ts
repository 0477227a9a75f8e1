import type { TextChange } from '../../protocol.js';

const MAX_PER_FRAME = 24;
const MAX_CHARACTERS = 200;

/** Records text that changed on screen, and when the frame that showed it was drawn. Ticks are matched to it later. */
export class TextChanges {
  readonly changes: TextChange[] = [];
  private readonly pending = new Map<Node, string>();
  private readonly observer = new MutationObserver((records) => this.note(records));
  private readonly afterPaint = new MessageChannel();
  private drawn: [before: string, after: string][] = [];

  start(): void {
    this.observer.observe(document, {
      subtree: true,
      childList: true,
      characterData: true,
      characterDataOldValue: true,
    });
    this.afterPaint.port1.onmessage = () => {
      const atMs = performance.now();
      for (const [before, after] of this.drawn) this.changes.push([atMs, before, after]);
      this.drawn = [];
    };
  }

  stop(): void {
    this.observer.disconnect();
  }

  /** Call from an animation callback: a message posted there arrives once the frame has been drawn. */
  frame(): void {
    if (this.pending.size === 0) return;
    for (const [node, before] of this.pending) this.drawn.push([before, node.textContent ?? '']);
    this.pending.clear();
    this.afterPaint.port2.postMessage(null);
  }

  private note(records: MutationRecord[]): void {
    for (const record of records) {
      if (this.pending.size >= MAX_PER_FRAME) return;
      const before = record.oldValue ?? replacedText(record);
      if (before && before.length <= MAX_CHARACTERS && !this.pending.has(record.target))
        this.pending.set(record.target, before);
    }
  }
}

/** Setting `textContent` swaps the text node instead of changing it. */
function replacedText({ removedNodes }: MutationRecord): string | null {
  const [removed] = removedNodes;
  return removedNodes.length === 1 && removed?.nodeType === Node.TEXT_NODE ? removed.nodeValue : null;
}
