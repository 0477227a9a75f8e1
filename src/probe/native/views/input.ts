import type { HostOwner } from '../owner.js';
import { NO_RECT, overlap, rectOf, windowRect } from './geometry.js';
import type { Scrolling } from './scrolling.js';
import type { ViewEvents } from './view-events.js';
import type { ViewTree } from './view-tree.js';
import { lineage, type Rect, type View } from './view.js';

/** The innermost view at a point, so that a test id on a wrapper reaches the button inside it. */
function viewAt(view: View, point: Rect): View {
  const takesTouch = ({ props }: View): boolean => props.pointerEvents !== 'none' && props.display !== 'none';
  const inner = view.children.findLast((child) => takesTouch(child) && overlap(windowRect(child), point));
  return inner && view.props.pointerEvents !== 'box-only' ? viewAt(inner, point) : view;
}

/** Touches, the keyboard, and the commands that the app sends to views. */
export class Input {
  private focused: View | undefined;

  constructor(
    private readonly tree: ViewTree,
    private readonly events: ViewEvents,
    private readonly scrolling: Scrolling,
    private readonly owner: HostOwner,
  ) {}

  tap(named: View): void {
    this.reveal(named);
    const { x, y, width, height } = windowRect(named);
    const point = { x: x + width / 2, y: y + height / 2, width: 1, height: 1 };
    const view = viewAt(named, point);
    const rect = windowRect(view);
    const touch = {
      identifier: 0,
      target: view.tag,
      timestamp: this.owner.now(),
      pageX: point.x,
      pageY: point.y,
      locationX: point.x - rect.x,
      locationY: point.y - rect.y,
    };
    this.events.send(view, 'topTouchStart', { ...touch, touches: [touch], changedTouches: [touch] });
    this.events.send(view, 'topTouchEnd', { ...touch, touches: [], changedTouches: [touch] });
    if (view.isField && view.props.editable !== false) this.focus(view);
    if (view.isSwitch) this.events.send(view, 'topChange', { value: !(view.props.on ?? view.props.value) });
  }

  /** Gives whether a field had the focus. */
  press(character: string): boolean {
    const field = this.focused;
    if (!field?.node) return false;
    this.events.send(field, 'topKeyPress', { key: character === '\n' ? 'Enter' : character });
    if (character === '\n' && !field.props.multiline) this.events.send(field, 'topSubmitEditing', { text: field.text });
    else {
      this.tree.setText(field, field.text + character);
      this.events.send(field, 'topChange', { text: field.text, eventCount: ++field.edits });
    }
    return true;
  }

  command(view: View, name: string, [first, second]: unknown[]): void {
    if (view.isScroller && name === 'scrollTo') this.scrolling.jump(view, { x: Number(first), y: Number(second) });
    if (view.isScroller && name === 'scrollToEnd') this.scrolling.jump(view, { x: Infinity, y: Infinity });
    if (!view.isField) return;
    if (name === 'focus') this.focus(view);
    if (name === 'blur' && view === this.focused) this.focus(undefined);
    if (name === 'setTextAndSelection' && typeof second === 'string') this.tree.setText(view, second);
  }

  private focus(field: View | undefined): void {
    if (field === this.focused) return;
    if (this.focused) this.events.send(this.focused, 'topBlur');
    this.focused = field;
    if (field) this.events.send(field, 'topFocus');
  }

  private reveal(view: View): void {
    const scroller = lineage(view).find((above) => above !== view && above.isScroller);
    if (!scroller || overlap(windowRect(view), windowRect(scroller))) return;
    const { x, y } = rectOf(view, { within: scroller, scrolled: false });
    const { width, height } = scroller.frame ?? NO_RECT;
    this.scrolling.jump(scroller, { x: x - width / 2, y: y - height / 2 });
  }
}
