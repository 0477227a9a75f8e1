import type { Screen } from '../../../core/run/screen-samples.js';
import { MAX_LAST_TEXTS, ScreenLog } from '../../screen/screen-log.js';
import { shownViews } from './find.js';
import { NO_RECT, overlap, windowRect } from './geometry.js';
import type { ViewTree } from './view-tree.js';
import type { View } from './view.js';

const GRAPHIC = /Image|SvgView/;

/** Follows what the mounted views show: their texts, and the paths of their shapes. */
export class ViewScreen {
  readonly log = new ScreenLog<View>();
  private seenChanges = 0;

  constructor(private readonly tree: ViewTree) {}

  look(frameMs: number, byInput: boolean): void {
    if (this.seenChanges === this.tree.changes) return;
    this.seenChanges = this.tree.changes;
    const values = shownViews(this.tree.root)
      .map((view): [View, string] => [view, typeof view.props.d === 'string' ? view.props.d : view.shownText])
      .filter(([, value]) => value !== '');
    for (const view of this.log.look(values, frameMs, byInput)) if (!this.isInView(view)) this.log.outOfView(view);
  }

  report(endMs: number): Screen {
    const inView = shownViews(this.tree.root).filter((view) => this.isInView(view));
    const texts = inView.map(({ shownText }) => shownText.trim().slice(0, 80)).filter(Boolean);
    const graphics = inView.filter(({ name }) => GRAPHIC.test(name)).length;
    return this.log.report(endMs, { texts: texts.slice(0, MAX_LAST_TEXTS), graphics });
  }

  private isInView(view: View): boolean {
    return overlap(windowRect(view), this.tree.root.frame ?? NO_RECT);
  }
}
