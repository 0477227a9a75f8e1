import { installDevToolsHook, type ReactPresence } from '../react/devtools-hook.js';
import type { Fiber } from '../react/fiber.js';
import { RenderCounter, type RenderReport } from '../react/render-counter.js';
import { BuiltInCounter, type BuiltInUse } from './built-in-counter.js';
import { watchLanguage } from './language-built-ins.js';

export interface WorkReport {
  react: ReactPresence;
  renders: RenderReport;
  builtIns: BuiltInUse[];
}

/** What the count pass counts inside the app on every target: renders and costly built-ins. */
export class WorkCounter {
  readonly builtIns = new BuiltInCounter();
  readonly renders = new RenderCounter();
  /** Set by the target while the commits that it sees follow from a scroll event. */
  afterScroll = false;
  private readonly roots = new Set<Fiber>();
  private readonly react: ReactPresence;
  /** React swallows what its hook throws, and the rest of that commit would go uncounted unseen. */
  private fault: string | undefined;

  constructor() {
    watchLanguage(this.builtIns);
    this.react = installDevToolsHook((root) => {
      if (root.alternate) this.roots.delete(root.alternate);
      this.roots.add(root);
      try {
        this.renders.findBoundaries(root, root.alternate);
        if (this.active) this.uncounted(() => this.renders.commit(root, this.afterScroll));
      } catch (error) {
        this.fault ??= String(error);
      }
    });
  }

  get active(): boolean {
    return this.builtIns.active && !this.builtIns.paused;
  }

  start(): void {
    this.builtIns.active = true;
  }

  stop(): WorkReport {
    this.builtIns.active = false;
    if (this.fault !== undefined)
      throw new Error(`React's renders could not be counted (${this.fault}). Leave the count pass out with --pass.`);
    return { react: this.react, renders: this.renders.report(this.roots), builtIns: this.builtIns.report() };
  }

  /** Keeps the probe's own use of built-ins out of the counts. */
  uncounted<T>(work: () => T): T {
    const { paused } = this.builtIns;
    this.builtIns.paused = true;
    try {
      return work();
    } finally {
      this.builtIns.paused = paused;
    }
  }
}
