import type { Plugin } from 'chart.js';
import type { BarChart, LineChart } from '../chart-spec.js';
import type { Palette } from './palette.js';

function stroke(ctx: CanvasRenderingContext2D, fromX: number, fromY: number, toX: number, toY: number): void {
  ctx.beginPath();
  ctx.moveTo(fromX, fromY);
  ctx.lineTo(toX, toY);
  ctx.stroke();
}

/** Shades spans under the data, and draws labelled rules over it. */
export function rulesAndSpans({ rules, spans }: LineChart, palette: Palette): Plugin<'line'> {
  return {
    id: 'rules-and-spans',
    beforeDatasetsDraw({ ctx, chartArea: area, scales: { x } }) {
      if (!x) return;
      ctx.fillStyle = palette.span;
      for (const { from, to } of spans) {
        const left = Math.max(area.left, x.getPixelForValue(from));
        ctx.fillRect(left, area.top, Math.max(0, Math.min(area.right, x.getPixelForValue(to)) - left), area.height);
      }
    },
    afterDatasetsDraw({ ctx, chartArea: area, scales }) {
      ctx.save();
      ctx.font = `11px ${getComputedStyle(document.body).fontFamily}`;
      ctx.setLineDash([3, 3]);
      ctx.lineWidth = 1;
      let [freeFrom, freeUntil] = [0, area.right];
      for (const { axis, at, label } of rules) {
        const pixel = scales[axis]?.getPixelForValue(at) ?? 0;
        const { width } = ctx.measureText(label);
        ctx.strokeStyle = ctx.fillStyle = axis === 'y' ? palette.rule : palette.text;
        if (axis === 'y') {
          stroke(ctx, area.left, pixel, area.right, pixel);
          ctx.fillText(label, area.right - width, area.top - 5);
          freeUntil = area.right - width - 6;
          continue;
        }
        stroke(ctx, pixel, area.top, pixel, area.bottom);
        const left = Math.min(pixel, freeUntil - width);
        if (left < freeFrom) continue;
        ctx.fillText(label, left, area.top - 5);
        freeFrom = left + width + 6;
      }
      ctx.restore();
    },
  };
}

export function whiskers({ whiskers: intervals = [] }: BarChart, palette: Palette): Plugin<'bar'> {
  return {
    id: 'whiskers',
    afterDatasetsDraw({ ctx, scales: { x, y } }) {
      if (!x || !y) return;
      ctx.save();
      ctx.strokeStyle = palette.ink;
      ctx.lineWidth = 1.5;
      intervals.forEach((interval, index) => {
        if (!interval) return;
        const [low, high] = [x.getPixelForValue(interval[0]), x.getPixelForValue(interval[1])];
        const middle = y.getPixelForValue(index);
        stroke(ctx, low, middle, high, middle);
        for (const end of [low, high]) stroke(ctx, end, middle - 4, end, middle + 4);
      });
      ctx.restore();
    },
  };
}
