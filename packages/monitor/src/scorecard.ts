import type { Entries, IsoDate } from '@tailrace/basics';
import type { Evaluation } from '@tailrace/evaluation';
import type { BacktestLine, Measure, ScoredDay } from '@tailrace/events';
import { addDay, emptyTally, isException, scoreBacktest, type Tally } from '@tailrace/measures';
import { isSame } from '@tailrace/state';
import { addDayTo, bookDayOf, type OpenForecast } from './open-forecasts.ts';

interface Score {
  readonly measure: Measure;
  readonly tally: Tally;
  /** One from each of the latest closes, up to a horizon of them, oldest first. */
  readonly open: OpenForecast[];
  /** The date of the latest. */
  madeOn?: IsoDate;
  skipped: number;
  from?: IsoDate;
  to?: IsoDate;
  worstWindowTo?: IsoDate;
}

/** Formats 1 and 2 kept one forecast, of one day. It was null if none could be made. */
interface OneDayScore extends Omit<Score, 'open'> {
  readonly forecast?: { var: number; es: number | null } | null;
}

export type ScorecardCheckpoint = Entries<Entries<Score | OneDayScore>>;

/** Compares each close's VaR with the P&L over its horizon, on the positions held at that close. */
export class Scorecard {
  /** Hears of each day as it is scored, since the tallies keep no dates. */
  onDay?: (day: ScoredDay) => void;
  private readonly byBook: Map<string, Map<string, Score>>;

  constructor(checkpoint: ScorecardCheckpoint = []) {
    this.byBook = new Map(
      checkpoint.map(([book, scores]) => [
        book,
        new Map(scores.map(([id, score]) => [id, restored(score)])),
      ]),
    );
  }

  checkpoint(): ScorecardCheckpoint {
    return [...this.byBook].map(([book, scores]) => [book, [...scores]]);
  }

  /** Call at a close. A measure that was redefined starts a new score. */
  close(
    at: Evaluation,
    book: string,
    measures: ReadonlyMap<string, Measure> = at.state.catalogue.defined.measure,
  ): void {
    const { lastClose, market } = at.state;
    const { date } = lastClose!;
    const figures = at.book(book);
    const day = bookDayOf(at, book);
    const { leftOut, hasFactors } = figures.portfolio;
    const before = this.byBook.get(book);
    const scores = new Map<string, Score>();

    for (const [id, measure] of measures) {
      const { confidence, horizon } = measure;
      const kept = before?.get(id);
      const score: Score =
        kept && isScoreOf(measure, kept)
          ? kept
          : { measure, tally: emptyTally(confidence, horizon), open: [], skipped: 0 };

      // Days that came as history, and a position that has lost its price, leave holes in a run's P&L.
      const hasHole = horizon > 1 && (score.madeOn !== market.dates.at(-2) || leftOut.size > 0);
      addDayTo(score.open, hasHole ? { ...day, isIncomplete: true } : day);
      const scored = score.open.length === horizon && settle(score, score.open.shift()!, date);
      if (scored) this.onDay?.({ book, measure: id, date, horizon, ...scored });

      const { var: valueAtRisk, es } = figures.measure(measure);
      // A day with nothing at risk would pass for a success.
      const isTest = leftOut.size === 0 && hasFactors;
      const traded = horizon > 1 ? day.traded : [];
      score.open.push({ var: isTest ? valueAtRisk : null, es, pnl: 0, isTested: false, traded });
      score.madeOn = date;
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

function restored(stored: Score | OneDayScore): Score {
  if ('open' in stored) return stored;
  const { forecast, ...score } = stored;
  const made = { var: null, es: null, ...forecast, pnl: 0, isTested: false, traded: [] };
  return { ...score, open: forecast === undefined ? [] : [made] };
}

function isScoreOf(measure: Measure, { measure: scored, tally }: Score): boolean {
  return (
    (scored === measure || isSame(scored, measure)) && (tally.horizon ?? 1) === measure.horizon
  );
}

/** Adds a forecast whose horizon has passed to the score. Undefined if it is skipped. */
function settle(
  score: Score,
  { var: valueAtRisk, es, pnl, isTested }: OpenForecast,
  date: IsoDate,
): Pick<ScoredDay, 'pnl' | 'var' | 'exception'> | undefined {
  const exception = valueAtRisk !== null && isException({ pnl, var: valueAtRisk, es });
  // A shut market cannot earn a pass, but a loss on the rest of the book is a loss all the same.
  if (valueAtRisk === null || !(isTested || exception)) {
    score.skipped += 1;
    return undefined;
  }
  const { tally } = score;
  addDay(tally, { pnl, var: valueAtRisk, es });
  score.from ??= date;
  score.to = date;
  if (tally.windows.length > 0 && tally.worstWindowEnd === tally.days - 1)
    score.worstWindowTo = date;
  return { pnl, var: valueAtRisk, exception };
}

function ranked(book: string, scores: ReadonlyMap<string, Score>): BacktestLine[] {
  const lines = [...scores].map(([measure, { tally, from, to, worstWindowTo, skipped }]) => ({
    type: 'backtest' as const,
    book,
    measure,
    confidence: tally.confidence,
    horizon: tally.horizon ?? 1,
    from: from ?? null,
    to: to ?? null,
    skipped,
    ...scoreBacktest(tally),
    worstWindowTo: worstWindowTo ?? null,
  }));
  return lines.map((line) => {
    const { confidence, horizon, days, quantileLoss } = line;
    if (quantileLoss === null) return { ...line, rank: null };
    const peers = lines.filter(
      (other) =>
        other.confidence === confidence && other.horizon === horizon && other.days === days,
    );
    return {
      ...line,
      rank: 1 + peers.filter((other) => other.quantileLoss! < quantileLoss).length,
    };
  });
}
