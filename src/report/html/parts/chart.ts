import type { ChartSpec, Point } from '../chart-spec.js';
import { html, type Markup } from '../markup.js';

/** `description` is what a screen reader says in its place. */
export function chart(spec: ChartSpec, description: string, heightPx = 240): Markup {
  const json = JSON.stringify(spec, (_, value: unknown) =>
    typeof value === 'number' ? Math.round(value * 1000) / 1000 : value,
  );
  return html`<div class="chart" style="height: ${heightPx}px">
    <canvas role="img" aria-label="${description}" data-chart="${json}"></canvas>
  </div>`;
}

/** At most `most` points: from each stretch, the one with the highest `interest`. */
export function thinned(points: Point[], most: number, interest: (point: Point) => number): Point[] {
  const stride = Math.ceil(points.length / most);
  if (stride <= 1) return points;
  return Array.from({ length: Math.ceil(points.length / stride) }, (_, stretch) =>
    points
      .slice(stretch * stride, (stretch + 1) * stride)
      .reduce((best, point) => (interest(point) > interest(best) ? point : best)),
  );
}
