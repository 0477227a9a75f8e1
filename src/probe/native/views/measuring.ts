import { NO_RECT, rectOf, windowRect } from './geometry.js';
import { lineage, subtree, type ShadowNode } from './view.js';

type Numbers = (...values: number[]) => void;

const [DISCONNECTED, PRECEDING, FOLLOWING, CONTAINS, CONTAINED_BY] = [1, 2, 4, 8, 16];

/** What React Native asks both its UI manager and its DOM module, depending on its version. */
export const measuring = {
  measure({ view }: ShadowNode, done: Numbers): void {
    const { x, y, width, height } = view.frame ?? NO_RECT;
    const page = windowRect(view);
    done(x, y, width, height, page.x, page.y);
  },

  measureInWindow({ view }: ShadowNode, done: Numbers): void {
    const { x, y, width, height } = windowRect(view);
    done(x, y, width, height);
  },

  measureLayout({ view }: ShadowNode, ancestor: ShadowNode, failed: () => void, done: Numbers): void {
    if (!view.node || !lineage(view).includes(ancestor.view)) return failed();
    const { x, y, width, height } = rectOf(view, { within: ancestor.view, scrolled: false });
    done(x, y, width, height);
  },

  getBoundingClientRect({ view }: ShadowNode): number[] {
    const { x, y, width, height } = windowRect(view);
    return [x, y, width, height];
  },

  compareDocumentPosition({ view }: ShadowNode, { view: other }: ShadowNode): number {
    if (view === other) return 0;
    const [mine, theirs] = [lineage(view), lineage(other)];
    if (mine.includes(other)) return CONTAINS | PRECEDING;
    if (theirs.includes(view)) return CONTAINED_BY | FOLLOWING;
    const common = mine.find((above) => theirs.includes(above));
    if (!common) return DISCONNECTED;
    return subtree(common).find((inner) => inner === view || inner === other) === view ? FOLLOWING : PRECEDING;
  },
};
