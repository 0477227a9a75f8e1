import type { Action } from '../../../core/scenario/steps.js';
import type { HostOwner } from '../owner.js';
import { Finger, type Recogniser } from './finger.js';
import { NO_RECT, overlap, rectOf, windowRect } from './geometry.js';
import type { Scrolling } from './scrolling.js';
import type { ViewEvents } from './view-events.js';
import type { ViewTree } from './view-tree.js';
import { lineage, textOfNode, type Rect, type ShadowNode, type View } from './view.js';

/** Where in a view to touch it. */
export type Aim = Pick<Action<'tap'>, 'at' | 'text'>;

const MIDDLE = { x: '50%', y: '50%' };
const along = (at: number | string, size: number): number =>
  typeof at === 'number' ? at : (parseFloat(at) * size) / 100;

/** The innermost view at a point, so that a test id on a wrapper reaches the button inside it. */
function viewAt(view: View, point: Rect): View {
  if (view.props.pointerEvents === 'box-only') return view;
  for (const child of (view.standIn?.shown?.(view) ?? view.children).toReversed()) {
    const { pointerEvents, display } = child.props;
    if (pointerEvents === 'none' || display === 'none') continue;
    const hasNoBox = display === 'contents' || pointerEvents === 'box-none';
    const inner = hasNoBox || overlap(windowRect(child), point) ? viewAt(child, point) : undefined;
    if (inner && (inner !== child || !hasNoBox)) return inner;
  }
  return view;
}

/** The innermost span of a paragraph that has a text. It has no box, and may have a handler of its own. */
function spanWith(node: ShadowNode, text: string): View {
  const inner = node.children.find((child) => child.view.name === 'RCTVirtualText' && textOfNode(child).includes(text));
  return inner ? spanWith(inner, text) : node.view;
}

/** Touches, the keyboard, and the commands that the app sends to views. */
export class Input {
  /** A library that sees touches before React Native does. */
  recogniser: Recogniser | undefined;
  /** Told which field has the keyboard, if any. */
  readonly focusListeners: ((field: View | undefined) => void)[] = [];
  /** Set while a window of the platform's takes Android's back button from the app. */
  takeBack: (() => void) | undefined;
  finger: Finger | undefined;
  focused: View | undefined;
  tapGaveFocus = false;

  constructor(
    private readonly tree: ViewTree,
    private readonly events: ViewEvents,
    private readonly scrolling: Scrolling,
    private readonly owner: HostOwner,
  ) {}

  /** Puts a finger down. */
  touch(named: View, { at = MIDDLE, text }: Aim): Finger {
    this.reveal(named);
    const { x, y, width, height } = windowRect(named);
    const point = { x: x + along(at.x, width), y: y + along(at.y, height) };
    const view = viewAt(named, { ...point, width: 1, height: 1 });
    const span = text !== undefined && view.isParagraph && view.node ? spanWith(view.node, text) : view;
    const { events, scrolling, owner, recogniser } = this;
    return (this.finger = new Finger(view, span, point, { events, scrolling, owner, recogniser }));
  }

  tap(named: View, aim: Aim): void {
    const finger = this.touch(named, aim);
    this.tapGaveFocus = false;
    const { view } = finger;
    finger.lift();
    const takesTaps = lineage(view).some((each) => each.standIn?.tap?.(each));
    const isField = view.isField && view.props.editable !== false;
    const isSwitch = view.isSwitch && !view.props.disabled && view.props.enabled !== false;
    if (isField) this.focus(view);
    if (isSwitch) this.events.send(view, 'topChange', { value: !(view.props.on ?? view.props.value) });
    if (takesTaps || isField || isSwitch) finger.reached = true;
  }

  /** Gives whether a field has the focus. */
  press(character: string): boolean {
    const field = this.focused;
    if (!field?.node) return false;
    this.events.send(field, 'topKeyPress', { key: { '\n': 'Enter', '\b': 'Backspace' }[character] ?? character });
    if (character === '\n' && !field.props.multiline) this.events.send(field, 'topSubmitEditing', { text: field.text });
    else if (character === '\b' ? field.text !== '' : field.text.length < (Number(field.props.maxLength) || Infinity)) {
      this.tree.setText(field, character === '\b' ? [...field.text].slice(0, -1).join('') : field.text + character);
      this.events.send(field, 'topChange', { text: field.text, eventCount: ++field.edits });
    }
    return true;
  }

  command(view: View, name: string, args: unknown[]): void {
    const [first, second] = args;
    view.standIn?.commands?.[name]?.(view, ...args);
    if (view.isScroller && name === 'scrollTo') this.scrolling.jump(view, { x: Number(first), y: Number(second) });
    if (view.isScroller && name === 'scrollToEnd') this.scrolling.jump(view, { x: Infinity, y: Infinity });
    if (!view.isField) return;
    if (name === 'focus') this.focus(view);
    if (name === 'blur' && view === this.focused) this.focus(undefined);
    if (name === 'setTextAndSelection' && typeof second === 'string') this.tree.setText(view, second);
  }

  focus(field: View | undefined): void {
    this.tapGaveFocus ||= field !== undefined;
    if (field === this.focused) return;
    if (this.focused) this.events.send(this.focused, 'topBlur');
    this.focused = field;
    if (field) this.events.send(field, 'topFocus');
    for (const listener of this.focusListeners) listener(field);
  }

  private reveal(view: View): void {
    const scroller = lineage(view).find((above) => above !== view && above.isScroller);
    if (!scroller || overlap(windowRect(view), windowRect(scroller))) return;
    const { x, y } = rectOf(view, { within: scroller, scrolled: false });
    const { width, height } = scroller.frame ?? NO_RECT;
    this.scrolling.jump(scroller, { x: x - width / 2, y: y - height / 2 });
  }
}
