import type { Screen } from '../../core/run/screen-samples.js';
import { MAX_LAST_TEXTS } from '../screen/screen-log.js';
import { innerRoot, isElement, isInViewport, isText } from './scope.js';

const NOT_SHOWN = new Set(['head', 'script', 'style', 'noscript', 'template']);
const GRAPHIC = /^(img|svg|canvas|video)$/;

type Inner = (element: Element) => Node | undefined;

/** In the document's order, with shadow trees and frames in their hosts. */
export function shownNodes(inner: Inner = innerRoot, parent: Node = document, found: Node[] = []): Node[] {
  for (let node = parent.firstChild; node; node = node.nextSibling) {
    found.push(node);
    if (!isElement(node) || NOT_SHOWN.has(node.localName)) continue;
    const root = inner(node);
    if (root) shownNodes(inner, root, found);
    shownNodes(inner, node, found);
  }
  return found;
}

/** What the page shows now. It forces a layout. */
export function lastScreen(nodes = shownNodes()): Screen['last'] {
  const last = { texts: [] as string[], graphics: 0, longestList: 0 };
  for (const node of nodes) {
    const text = isText(node) ? node.data.trim().slice(0, 80) : '';
    if (text && last.texts.length < MAX_LAST_TEXTS && isInView(node.parentElement ?? hostOf(node)))
      last.texts.push(text);
    if (!isElement(node) || NOT_SHOWN.has(node.localName)) continue;
    if (GRAPHIC.test(node.localName) && isInView(node)) last.graphics++;
    last.longestList = Math.max(last.longestList, node.childElementCount);
  }
  return last;
}

const hostOf = ({ parentNode }: Node): Element | undefined => (parentNode as Partial<ShadowRoot> | null)?.host;

function isInView(element: Element | undefined): boolean {
  return Boolean(
    element?.checkVisibility({ visibilityProperty: true, opacityProperty: true }) && isInViewport(element),
  );
}
