import { CHARACTER_EMS, LINE_EMS } from '../../../core/run/drawing-svg.js';
import type { View } from './view.js';

export const DEFAULT_FONT_SIZE = 14;
const SWITCH = { width: 51, height: 31 };

export function hasOwnSize(view: View): boolean {
  return view.isParagraph || view.isField || view.isSwitch;
}

/** The size of a view that is measured by its content. `maxWidth` is NaN when nothing limits it. */
export function ownSize(view: View, maxWidth: number): { width: number; height: number } {
  if (view.isSwitch) return SWITCH;
  const numeric = (name: string): number => Number(view.props[name]) || 0;
  const fontSize = numeric('fontSize') || DEFAULT_FONT_SIZE;
  const limit = maxWidth > 0 ? maxWidth : Infinity;
  const widths = view.text.split('\n').map((line) => Math.ceil(line.length * fontSize * CHARACTER_EMS));
  const wrapped = widths.reduce((lines, width) => lines + Math.max(1, Math.ceil(width / limit)), 0);
  const mostLines = view.isField && !view.props.multiline ? 1 : numeric('numberOfLines') || Infinity;
  return {
    width: Math.min(limit, Math.max(...widths)),
    height: Math.min(wrapped, mostLines) * (numeric('lineHeight') || Math.ceil(fontSize * LINE_EMS)),
  };
}
