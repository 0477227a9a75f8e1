import type { Box } from '../spots.js';

/** The window of the page, or of one of its frames. Each has classes of its own, so `instanceof` does not carry over. */
export type Scope = Window & typeof globalThis;

export const isElement = (node: unknown): node is Element => (node as Partial<Node> | null)?.nodeType === 1;
export const isText = (node: unknown): node is Text => (node as Partial<Node> | null)?.nodeType === 3;

/** The tree that an element shows in place of its children: an open shadow root, or a frame of the same origin. */
export function innerRoot(element: Element): ShadowRoot | Document | undefined {
  return element.shadowRoot ?? (element as Partial<HTMLIFrameElement>).contentDocument ?? undefined;
}

/** The parent on screen, through slots, shadow roots and frames. */
function parentOf(element: Element): Element | null {
  const { assignedSlot, parentElement, parentNode, ownerDocument } = element;
  const host = (parentNode as Partial<ShadowRoot> | null)?.host;
  return assignedSlot ?? parentElement ?? host ?? ownerDocument.defaultView?.frameElement ?? null;
}

/** The element and all that it lies in, innermost first. */
export function lineageOf(element: Element): Element[] {
  const lineage: Element[] = [];
  for (let at: Element | null = element; at; at = parentOf(at)) lineage.push(at);
  return lineage;
}

/** Every element below `root`, with inner trees after their hosts. */
export function elementsIn(root: ParentNode): Element[] {
  const own = isElement(root) ? innerRoot(root) : undefined;
  const below = [...root.querySelectorAll('*')].flatMap((element) => {
    const inner = innerRoot(element);
    return inner ? [element, ...elementsIn(inner)] : element;
  });
  return own ? [...elementsIn(own), ...below] : below;
}

/** Where a frame's own viewport begins, and by how much a transform has enlarged it. */
export function insetOf(frame: Element): { x: number; y: number; scale: number } {
  const [{ left, top, width }, style] = [frame.getBoundingClientRect(), getComputedStyle(frame)];
  const scale = width / (frame as HTMLElement).offsetWidth || 1;
  return {
    x: left + scale * (frame.clientLeft + parseFloat(style.paddingLeft)),
    y: top + scale * (frame.clientTop + parseFloat(style.paddingTop)),
    scale,
  };
}

/** In the viewport of the top page. */
export function boxOf(element: Element): Box {
  const { left, top, width, height } = element.getBoundingClientRect();
  let box = { left, top, width, height };
  for (let at = element.ownerDocument.defaultView?.frameElement; at; at = at.ownerDocument.defaultView?.frameElement) {
    const { x, y, scale } = insetOf(at);
    box = {
      left: x + scale * box.left,
      top: y + scale * box.top,
      width: scale * box.width,
      height: scale * box.height,
    };
  }
  return box;
}

export function isInViewport(element: Element): boolean {
  const { left, top, width, height } = boxOf(element);
  return top + height > 0 && left + width > 0 && top < innerHeight && left < innerWidth;
}
