import type { Tone } from './cells.ts';
import type { DisplayUnit } from './numbers.ts';

/** Drawn on the HTML page, sketched in the terminal, and written to CSV as its numbers. */
export type Chart = LineChart | BarChart | Histogram | HeatMap;

interface Titled {
  /** Names its CSV file. */
  readonly name: string;
  readonly title: string;
  readonly unit: DisplayUnit;
  /** Small print under it. */
  readonly notes?: readonly string[];
}

/** A labelled line across a chart, such as a limit. */
interface Rule {
  readonly label: string;
  readonly value: number;
}

export interface Series {
  readonly label: string;
  /** One for each x. A null leaves a gap. */
  readonly values: readonly (number | null)[];
  /** By default a line. `marks` flags single points, such as exceptions. */
  readonly style?: 'line' | 'columns' | 'marks';
}

export interface LineChart extends Titled {
  readonly kind: 'line';
  /** Evenly spaced, as trading days are. */
  readonly x: readonly string[];
  readonly xTitle: string;
  readonly series: readonly Series[];
  readonly rules?: readonly Rule[];
}

/** Horizontal bars, each with its figure written beside it. */
export interface BarChart extends Titled {
  readonly kind: 'bars';
  readonly bars: readonly { label: string; value: number | null; tone?: Tone }[];
  readonly rule?: Rule;
}

export interface Histogram extends Titled {
  readonly kind: 'histogram';
  /** In order. `unit` is that of their edges. */
  readonly bins: readonly { from: number; to: number; count: number }[];
  readonly rule?: Rule;
}

/** A grid of figures, shaded by size: red below zero and blue above. */
export interface HeatMap extends Titled {
  readonly kind: 'heat-map';
  readonly rowTitle: string;
  readonly columns: readonly string[];
  readonly rows: readonly { label: string; values: readonly (number | null)[] }[];
}
