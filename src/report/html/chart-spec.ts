export interface Point {
  x: number;
  y: number;
  /** The tooltip's title. */
  note?: string | undefined;
  /** Where a click leads. */
  href?: string | undefined;
}

/** `base` is drawn dashed or hollow, so that the sides differ by more than colour. */
interface Series<Datum> {
  label: string;
  side: 'base' | 'head';
  data: Datum[];
}

/** A labelled line across the plot. */
export interface Rule {
  axis: 'x' | 'y';
  at: number;
  label: string;
}

export interface LineChart {
  kind: 'line';
  xTitle: string;
  yTitle: string;
  /** The y axis reaches at least this far, so that charts side by side share a scale. */
  yReach?: number;
  series: Series<Point>[];
  rules: Rule[];
  /** Shaded stretches of the x axis. */
  spans: { from: number; to: number }[];
  /** A trend has a dot for each point, whole steps along x, and a y axis that need not reach zero. */
  trend?: boolean;
}

export interface BarChart {
  kind: 'bar';
  categoryTitle: string;
  valueTitle: string;
  categories: string[];
  series: Series<number | null>[];
  /** For each category of a horizontal chart, the interval to draw over its bar. */
  whiskers?: ([low: number, high: number] | null)[];
  horizontal?: boolean;
}

/** What the page's script needs to draw one chart. It travels as JSON. */
export type ChartSpec = LineChart | BarChart;
