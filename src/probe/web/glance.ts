const NOT_SHOWN = /^(script|style|noscript|template)$/;
/** A custom element, which has a dash in its name, may draw in a shadow tree. */
const DRAWS = /^(img|svg|canvas|video|iframe|embed|object|input|textarea|select|button|progress|meter|hr)$|-/;

/** Where the page is, and whether it shows anything. This is asked while measuring, so it forces no layout. */
export function glance(): { url: string; status: number; blank: boolean } {
  const [navigation] = performance.getEntriesByType('navigation') as Partial<PerformanceNavigationTiming>[];
  const body = document.body as HTMLElement | null;
  const blank = !body || !(hasContent(body) || [...body.querySelectorAll('*')].some(isPainted));
  return { url: location.href, status: navigation?.responseStatus ?? 0, blank };
}

function hasContent(node: Node): boolean {
  if (node instanceof Text) return node.data.trim() !== '';
  if (!(node instanceof Element) || NOT_SHOWN.test(node.localName)) return false;
  return DRAWS.test(node.localName) || node.shadowRoot !== null || [...node.childNodes].some(hasContent);
}

function isPainted(element: Element): boolean {
  const { backgroundColor, backgroundImage, borderWidth } = getComputedStyle(element);
  return backgroundColor !== 'rgba(0, 0, 0, 0)' || backgroundImage !== 'none' || borderWidth !== '0px';
}
