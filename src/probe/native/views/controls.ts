// What the platform draws by itself, such as a tab bar or an alert. These views are not React's, and have no layout.
import { NO_RECT } from './geometry.js';
import type { ViewTree } from './view-tree.js';
import { View, type Rect } from './view.js';

export const BAR_HEIGHT = 48;
const [WHITE, SHADE] = [0xffffffff, 0x66000000];

export interface Control {
  text?: unknown;
  label?: unknown;
  testId?: unknown;
  /** Without it, this is only a text. */
  press?: (() => void) | undefined;
}

/** Views for the controls, which stay the same from one call to the next. */
export function controlsOf(parent: View, controls: (Control & { frame: Rect; fill?: number })[]): View[] {
  const made = (parent.state.controls ??= []) as View[];
  return controls.map(({ text, label, testId, press, frame, fill }, index) => {
    const view = (made[index] ??= new View(-1 - index, 'NativeControl', undefined, { tap: pressControl }));
    const props = { accessibilityLabel: label, testID: testId, backgroundColor: fill, textAlign: 'center', zIndex: 1 };
    view.state.press = press;
    return Object.assign(view, { parent, frame, props, text: String(text || label || '') });
  });
}

function pressControl({ state: { press } }: View): boolean {
  if (typeof press === 'function') press();
  return press !== undefined;
}

/** Side by side, from `x` on. */
export function inRow(controls: Control[], x: number, y: number, width: number): (Control & { frame: Rect })[] {
  return controls.map((control, index) => ({
    ...control,
    frame: { x: x + index * width, y, width, height: BAR_HEIGHT },
  }));
}

/** Opens a window over all the rest, which any of its buttons closes. Gives what closes it too. */
export function openDialog(tree: ViewTree, texts: unknown[], buttons: Control[]): () => void {
  const screen = tree.root.frame ?? NO_RECT;
  const close = (): void => {
    tree.dialogs = tree.dialogs.filter((each) => each !== dialog);
    tree.changes++;
  };
  const closing = buttons.map(({ press, ...rest }) => ({ ...rest, press: press && (() => (close(), press())) }));
  const rows = [...texts.filter(Boolean).map((text) => ({ text })), ...closing];
  const top = Math.max(0, (screen.height - rows.length * BAR_HEIGHT) / 2);
  const height = Math.min(BAR_HEIGHT, screen.height / rows.length);
  const placed = rows.map((row, index) => ({
    ...row,
    fill: WHITE,
    frame: { x: 32, y: top + index * height, width: screen.width - 64, height },
  }));
  // The buttons come first, since a title often has the word that is on one of them.
  const ordered = [...placed.slice(rows.length - closing.length), ...placed.slice(0, rows.length - closing.length)];
  const dialog = new View(0, 'RCTModalHostView', undefined, { shown: (view) => controlsOf(view, ordered) });
  tree.dialogs.push(Object.assign(dialog, { parent: tree.root, frame: screen, props: { backgroundColor: SHADE } }));
  tree.changes++;
  return close;
}
