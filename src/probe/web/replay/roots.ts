import { patchCall } from '../patch.js';
import type { Scope } from '../scope.js';

export type Root = Document | ShadowRoot;

/** The page's documents and shadow roots. Neither observers nor most events cross from one to another. */
export class Roots {
  private readonly listeners: ((root: Root) => void)[] = [];
  private readonly shadows = new WeakMap<Element, ShadowRoot>();
  private roots: WeakRef<Root>[] = [];

  /** Call it before any is known. */
  onEach(listener: (root: Root) => void): void {
    this.listeners.push(listener);
  }

  watch({ document, Element }: Scope): void {
    this.add(document);
    patchCall(Element.prototype, 'attachShadow', (attach, args) => {
      const root = attach(...args) as ShadowRoot;
      this.addShadow(root);
      return root;
    });
    // Those that the HTML declares are attached by the parser.
    const findDeclared = (root: Root): void => {
      for (const { shadowRoot } of root.querySelectorAll('*')) {
        if (!shadowRoot) continue;
        this.addShadow(shadowRoot);
        findDeclared(shadowRoot);
      }
    };
    document.addEventListener('readystatechange', () => findDeclared(document), { once: true });
  }

  /** A closed one too. */
  shadowOf(host: Element): ShadowRoot | undefined {
    return this.shadows.get(host);
  }

  onScreen(): Root[] {
    const alive = this.roots.map((ref) => ref.deref());
    this.roots = this.roots.filter((_, index) => alive[index]);
    return alive.filter((root): root is Root => Boolean(root?.isConnected && (root.ownerDocument ?? root).defaultView));
  }

  private addShadow(root: ShadowRoot): void {
    if (this.shadows.has(root.host)) return;
    this.shadows.set(root.host, root);
    this.add(root);
  }

  private add(root: Root): void {
    this.roots.push(new WeakRef(root));
    for (const listener of this.listeners) listener(root);
  }
}
