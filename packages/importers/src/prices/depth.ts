// The bid, ask and volume beside the price on a feed's rows.
import type { CellTime } from '../cells/dates.ts';
import type { DecimalSurvey } from '../cells/decimal-mark.ts';
import { columnsOf, type Column } from '../cells/headers.ts';
import { figureIn, type DecimalMark } from '../cells/numbers.ts';
import type { Times } from '../cells/times.ts';
import { ASK, BID, VOLUME } from '../cells/vocabulary.ts';
import type { Row } from '../grid/grid.ts';
import type { FileReading } from '../reading.ts';
import type { Layout } from './body.ts';

export interface FiledDepth {
  readonly bid?: number;
  readonly ask?: number;
  /** Units traded so far in the day. */
  readonly volume?: number;
}

/** A running total falls when the day turns. The sizes of trades fall as often as they rise. */
const RISES_PER_FALL_MIN = 10;

/** Decides from the whole file whether its volumes are the day's so far, as a tick's must be. */
export class DepthSurvey {
  private readonly latest = new Map<unknown, { day: number; volume: number }>();
  private rises = 0;
  private falls = 0;
  private repeatsDays = false;

  /** Undefined unless each row is one symbol's, and has such a column. */
  static of({ head, shape }: Layout): DepthSurvey | undefined {
    if (!head.header || shape.isWide || shape.series.length > 1) return undefined;
    const columns = columnsOf(head.header);
    const [bid, ask, volume] = [BID, ASK, VOLUME].map((synonyms) => synonyms.best(columns)[0]);
    return (bid ?? ask ?? volume) && new DepthSurvey(bid, ask, volume);
  }

  private constructor(
    private readonly bid?: Column,
    private readonly ask?: Column,
    private readonly volume?: Column,
  ) {}

  add(row: Row, { days }: CellTime, series: unknown, decimals: DecimalSurvey): void {
    if (this.bid) decimals.add(row.cells[this.bid.index] ?? '', row.line);
    if (this.ask) decimals.add(row.cells[this.ask.index] ?? '', row.line);
    const figure = this.volume && decimals.add(row.cells[this.volume.index] ?? '', row.line);
    if (!figure) return;
    const [day, volume] = [days[0] || days[1] || days[2], figure.point || figure.comma];
    const before = this.latest.get(series);
    this.latest.set(series, { day, volume });
    if (before?.day !== day) return;
    this.repeatsDays = true;
    if (volume > before.volume) this.rises += 1;
    if (volume < before.volume) this.falls += 1;
  }

  decide(
    { isNewestFirst }: Times,
    mark: DecimalMark,
    reading: FileReading,
  ): (row: Row) => FiledDepth {
    const [rises, falls] = isNewestFirst ? [this.falls, this.rises] : [this.rises, this.falls];
    const isDaysTotal = !this.repeatsDays || rises > RISES_PER_FALL_MIN * falls;
    if (this.volume && !isDaysTotal) {
      reading.doubt(
        `${this.volume.title} is not a running total for the day, so its ticks carry no volume`,
      );
    }
    const valueIn = (row: Row, column?: Column): number | undefined => {
      const value = figureIn(row, column?.index)?.[mark];
      return Number.isNaN(value) ? undefined : value;
    };
    return (row) => ({
      bid: valueIn(row, this.bid),
      ask: valueIn(row, this.ask),
      volume: isDaysTotal ? valueIn(row, this.volume) : undefined,
    });
  }
}
