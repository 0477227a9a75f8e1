import type { Box } from '../../../core/run/drawing.js';
import { layersOf, within } from './layers.js';
import { DEFAULT_FONT_SIZE } from './own-size.js';
import type { Rect, View } from './view.js';

const MAX_BOXES = 500;
const PAINTED = /Image|SvgView|Skia|Sk[A-Z]|Map|Video|Camera|WebView|Lottie|Switch|ProgressBar|ActivityIndicator/;

const numberOf = (value: unknown): number | undefined =>
  typeof value === 'number' && Number.isFinite(value) ? value : undefined;
const rounded = ({ x, y, width, height }: Rect): Rect => ({
  x: Math.round(x),
  y: Math.round(y),
  width: Math.round(width),
  height: Math.round(height),
});

function textOf({ shownText: text, props, isField }: View): Box['text'] {
  const value = (text || (isField && typeof props.placeholder === 'string' ? props.placeholder : '')).slice(0, 300);
  if (value.trim() === '') return undefined;
  const align = props.textAlign === 'center' ? 'middle' : props.textAlign === 'right' ? 'end' : 'start';
  const bold = /bold|[6-9]00/i.test(`${props.fontWeight} ${props.fontFamily}`);
  return {
    value,
    size: numberOf(props.fontSize) ?? DEFAULT_FONT_SIZE,
    colour: text ? numberOf(props.color) : 0xff999999,
    bold,
    align,
  };
}

function boxOf(view: View, rect: Rect, clip: Rect): Box | undefined {
  const { props, name } = view;
  const paint = {
    fill: numberOf(props.backgroundColor) || undefined,
    stroke: numberOf(props.borderWidth) ? (numberOf(props.borderColor) ?? 0xff000000) : undefined,
    text: textOf(view),
    label: PAINTED.test(name) ? name.replace(/^(ViewManagerAdapter_|RCT|RNC?|Android)|View$/g, '') : undefined,
  };
  if (Object.values(paint).every((each) => each === undefined)) return undefined;
  const seen = within(rect, clip);
  const isCut = seen.width < rect.width - 1 || seen.height < rect.height - 1;
  return { ...rounded(rect), ...paint, radius: numberOf(props.borderRadius), clip: isCut ? rounded(seen) : undefined };
}

/** The boxes, colours and texts that a user would see. */
export function boxesOf(root: View): Box[] {
  return layersOf(root)
    .flatMap(({ view, rect, clip }) => boxOf(view, rect, clip) ?? [])
    .slice(0, MAX_BOXES);
}
