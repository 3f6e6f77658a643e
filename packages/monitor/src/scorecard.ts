import { weakMemo, type Entries, type IsoDate } from '@tailrace/basics';
import { withIncompleteDay, type Evaluation } from '@tailrace/evaluation';
import type { Measure } from '@tailrace/events';
import {
  addDay,
  emptyTally,
  isException,
  scoreBacktest,
  type BacktestScore,
  type Tally,
} from '@tailrace/measures';
import { isSame } from '@tailrace/state';

/** How one measure has done on one book. */
export interface BacktestLine extends BacktestScore {
  readonly type: 'backtest';
  readonly book: string;
  readonly measure: string;
  readonly confidence: number;
  /** The first and last day scored. */
  readonly from: IsoDate | null;
  readonly to: IsoDate | null;
  /** The last day of the worst 250. */
  readonly worstWindowTo: IsoDate | null;
  /** Days not scored: nothing was at risk, the close before was missed, or the forecast was missing or left a position out. */
  readonly skipped: number;
  /** By quantile loss, among the book's measures with the same confidence and days. 1 is best. */
  readonly rank: number | null;
}

/** One day's P&L on unchanged positions, against the one-day VaR of the close before. */
export interface ScoredDay {
  readonly book: string;
  readonly measure: string;
  readonly date: IsoDate;
  readonly pnl: number;
  readonly var: number;
  readonly exception: boolean;
}

interface Score {
  readonly measure: Measure;
  readonly tally: Tally;
  /** Made at the last close, for the day after it. Null if none could be. */
  forecast?: { var: number; es: number | null } | null;
  skipped: number;
  from?: IsoDate;
  to?: IsoDate;
  worstWindowTo?: IsoDate;
}

export type ScorecardCheckpoint = Entries<Entries<Score>>;

/** A longer horizon cannot be judged by one day's P&L, so the measure is scored as a daily one. */
const daily = weakMemo((measure: Measure) =>
  measure.horizon === 1 ? measure : { ...measure, horizon: 1 },
);

/** Compares each close's VaR with the next day's P&L on the positions held at that close. */
export class Scorecard {
  /** Hears of each day as it is scored, since the tallies keep no dates. */
  onDay?: (day: ScoredDay) => void;
  private readonly byBook: Map<string, Map<string, Score>>;

  constructor(checkpoint: ScorecardCheckpoint = []) {
    this.byBook = new Map(checkpoint.map(([book, scores]) => [book, new Map(scores)]));
  }

  checkpoint(): ScorecardCheckpoint {
    return [...this.byBook].map(([book, scores]) => [book, [...scores]]);
  }

  /** Call at a close. A measure that was redefined starts a new score. */
  close(at: Evaluation, book: string): void {
    const { catalogue, lastClose } = at.state;
    const figures = at.book(book);
    const isIncomplete = withIncompleteDay(at.state, figures.portfolio).length > 0;
    const before = this.byBook.get(book);
    const scores = new Map<string, Score>();

    for (const [id, measure] of catalogue.defined.measure) {
      const kept = before?.get(id);
      const score: Score =
        kept && (kept.measure === measure || isSame(kept.measure, measure))
          ? kept
          : { measure, tally: emptyTally(measure.confidence), skipped: 0 };
      const [pnl, date] = [figures.totals().unchangedPnl, lastClose!.date];
      if (score.forecast && isIncomplete) score.forecast = null;
      scoreDay(score, pnl, date);
      if (this.onDay && score.forecast) {
        const day = { pnl, var: score.forecast.var, es: score.forecast.es };
        this.onDay({ book, measure: id, date, pnl, var: day.var, exception: isException(day) });
      }

      const { var: valueAtRisk, es } = figures.measure(daily(measure));
      // A day with nothing at risk would pass for a success.
      const { leftOut, hasFactors } = figures.portfolio;
      const isTest = leftOut.size === 0 && hasFactors;
      score.forecast = valueAtRisk !== null && isTest ? { var: valueAtRisk, es } : null;
      scores.set(id, score);
    }
    this.byBook.set(book, scores);
  }

  forget(book: string): void {
    this.byBook.delete(book);
  }

  /** By book. */
  lines(): Map<string, BacktestLine[]> {
    return new Map([...this.byBook].map(([book, scores]) => [book, ranked(book, scores)]));
  }
}

function scoreDay(score: Score, pnl: number, date: IsoDate): void {
  const { forecast, tally } = score;
  if (forecast === null) score.skipped += 1;
  if (!forecast) return;
  addDay(tally, { pnl, var: forecast.var, es: forecast.es });
  score.from ??= date;
  score.to = date;
  if (tally.windows.length > 0 && tally.worstWindowEnd === tally.days - 1)
    score.worstWindowTo = date;
}

function ranked(book: string, scores: ReadonlyMap<string, Score>): BacktestLine[] {
  const lines = [...scores].map(([measure, { tally, from, to, worstWindowTo, skipped }]) => ({
    type: 'backtest' as const,
    book,
    measure,
    confidence: tally.confidence,
    from: from ?? null,
    to: to ?? null,
    skipped,
    ...scoreBacktest(tally),
    worstWindowTo: worstWindowTo ?? null,
  }));
  return lines.map((line) => {
    const { confidence, days, quantileLoss } = line;
    if (quantileLoss === null) return { ...line, rank: null };
    const peers = lines.filter((other) => other.confidence === confidence && other.days === days);
    return {
      ...line,
      rank: 1 + peers.filter((other) => other.quantileLoss! < quantileLoss).length,
    };
  });
}
