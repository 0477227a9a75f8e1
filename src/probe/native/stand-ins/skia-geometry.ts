// The answers of Skia that apps lay out by: points, rectangles, the bounds of paths and the widths of texts.
import { CHARACTER_EMS, LINE_EMS } from '../../../core/run/drawing-svg.js';
import type { Members } from '../modules/registry.js';
import type { Point, Rect } from '../views/view.js';
import { USUAL_PIXELS } from './images.js';

type Make = (type: string, own?: object) => object;
/** A path is kept as the points that it passes through or bends towards. */
interface Path {
  points?: Point[];
}
interface Font {
  size?: number;
}

function boundsOf({ points = [] }: Path): Rect {
  const span = (axis: keyof Point): [number, number] =>
    points.reduce(
      ([low, high], point) => [Math.min(low, point[axis]), Math.max(high, point[axis])],
      [points[0]?.[axis] ?? 0, points[0]?.[axis] ?? 0],
    );
  const [[x, right], [y, bottom]] = [span('x'), span('y')];
  return { x, y, width: right - x, height: bottom - y };
}

function pointsOf(numbers: number[]): Point[] {
  return numbers.flatMap((x, index) =>
    index % 2 === 0 && index + 1 < numbers.length ? [{ x, y: numbers[index + 1] ?? 0 }] : [],
  );
}

/** Methods by the name of their type. */
export function skiaGeometry(make: Make): Record<string, Members> {
  function through(this: Path, ...numbers: number[]): Path {
    (this.points ??= []).push(...pointsOf(numbers));
    return this;
  }
  function copy(this: Path): object {
    return make('SkPath', { points: [...(this.points ?? [])] });
  }
  function reset(this: Path): Path {
    return Object.assign(this, { points: [] });
  }
  const of = <This, Args extends unknown[]>(read: (self: This, ...args: Args) => unknown) =>
    function (this: This, ...args: Args): unknown {
      return read(this, ...args);
    };
  const drawing = {
    ...{ moveTo: through, lineTo: through, quadTo: through, cubicTo: through, reset, rewind: reset },
    addRect: of((path: Path, { x, y, width, height }: Rect) => through.call(path, x, y, x + width, y + height)),
    addCircle: of((path: Path, x: number, y: number, r: number) => through.call(path, x - r, y - r, x + r, y + r)),
    countPoints: of(({ points = [] }: Path) => points.length),
    isEmpty: of(({ points = [] }: Path) => points.length === 0),
  };
  const sizeOf = ({ size = 14 }: Font): number => size;
  const widthOf = (font: Font, { length }: { length: number }): number => length * sizeOf(font) * CHARACTER_EMS;
  return {
    Skia: {
      Point: (x: number, y: number) => ({ x, y }),
      XYWHRect: (x: number, y: number, width: number, height: number) => make('SkHostRect', { x, y, width, height }),
      RRectXY: (rect: Rect, rx: number, ry: number) => ({ rect, rx, ry }),
      Color: (colour: unknown) => (ArrayBuffer.isView(colour) ? colour : new Float32Array([0, 0, 0, 1])),
      ContourMeasureIter(path: Path) {
        const contours = path.points?.length ? [make('SkContourMeasure', { points: path.points })] : [];
        return make('SkContourMeasureIter', { next: () => contours.pop() ?? null });
      },
      Font: (_typeface: unknown, size?: number) => make('SkFont', { size }),
    },
    PathFactory: {
      MakeFromSVGString: (text: string) =>
        make('SkPath', { points: pointsOf((text.match(/-?\d*\.?\d+/g) ?? []).map(Number)) }),
    },
    SkPathBuilder: { ...drawing, build: copy, detach: copy },
    SkPath: {
      ...drawing,
      copy,
      getBounds: of(boundsOf),
      computeTightBounds: of(boundsOf),
      getPoint: of(({ points = [] }: Path, index: number) => points[index] ?? { x: 0, y: 0 }),
      getLastPt: of(({ points = [] }: Path) => points.at(-1) ?? { x: 0, y: 0 }),
      toCmds: of(({ points = [] }: Path) => points.map(({ x, y }, index) => [Math.min(index, 1), x, y])),
      toSVGString: of(({ points = [] }: Path) =>
        points.map(({ x, y }, index) => `${index ? 'L' : 'M'}${x} ${y}`).join(''),
      ),
      isInterpolatable: () => true,
    },
    SkContourMeasure: {
      length: of(({ points = [] }: Path) =>
        points.reduce(
          (sum, { x, y }, at) => sum + Math.hypot(x - (points[at - 1]?.x ?? x), y - (points[at - 1]?.y ?? y)),
          0,
        ),
      ),
      getPosTan: of(({ points = [] }: Path) => [points[0], { x: 1, y: 0 }]),
    },
    SkImage: { width: () => USUAL_PIXELS, height: () => USUAL_PIXELS },
    SkMatrix: { get: () => [1, 0, 0, 0, 1, 0, 0, 0, 1] },
    SkFont: {
      getSize: of(sizeOf),
      setSize: of((font: Font, size: number) => void (font.size = size)),
      getTextWidth: of(widthOf),
      measureText: of((font: Font, text: string) => ({
        x: 0,
        y: -sizeOf(font),
        width: widthOf(font, text),
        height: sizeOf(font),
      })),
      getMetrics: of((font: Font) => ({ ascent: -sizeOf(font), descent: sizeOf(font) * (LINE_EMS - 1), leading: 0 })),
      getGlyphIDs: (text: string) => [...text].map((character) => character.charCodeAt(0)),
      getGlyphWidths: of((font: Font, glyphs: number[]) => glyphs.map(() => widthOf(font, ' '))),
    },
  };
}
