import { isoTime, type IsoDate } from '@tailrace/basics';
import type { OutputEvent, ScenarioVarEvent, VarEvent } from '@tailrace/events';
import type { BriefResult, FollowedFigures, Pipeline, ScoredDay } from '@tailrace/monitor';
import { BookRecord } from './book-record.ts';
import { LimitRecords } from './limit-records.ts';
import type { DaySummary, ReplaySummary, When } from './summary.ts';

/** Follows a replay's events. It grows with the closes, but not with the ticks. */
export class ReplayRecord {
  readonly days: DaySummary[] = [];
  /** The total's latest. */
  scenarios?: ScenarioVarEvent;
  private readonly books = new Map<string, BookRecord>();
  private readonly inFull = new Map<string, VarEvent>();
  private readonly limits = new LimitRecords();
  private readonly scored: ScoredDay[] = [];
  private readonly startTime: number;
  private rejected = 0;
  private latest: { time: string; closeDate?: IsoDate; on: When } = { time: '', on: '' };

  /** `toldAs` gives the time to report in place of the pipeline's, as a rehearsal needs. */
  constructor(
    private readonly pipeline: Pipeline<BriefResult>,
    private readonly toldAs: (time: number) => number = (time) => time,
  ) {
    this.startTime = pipeline.state.time;
    pipeline.monitor.scorecard.onDay = (day) => this.addScored(day);
  }

  /** Each book's latest result. */
  get results(): VarEvent[] {
    return [...this.inFull.values()];
  }

  /** Takes whole frames. */
  add(events: readonly (OutputEvent | BriefResult)[]): void {
    let closing: FollowedFigures | undefined;
    for (const [i, event] of events.entries()) {
      const isResult = event.type === 'var' || event.type === 'brief';
      if (isResult) this.addVar(event);
      if (event.type === 'alert') this.limits.alert(event, this.when(event));
      if (event.type === 'rejected') this.rejected += 1;
      this.keepIfInFull(event);

      if (isResult && event.book === 'total' && event.closeDate) closing = event;
      if (closing && events[i + 1]?.frame !== closing.frame) {
        if (this.when(closing) !== 'start') this.close(closing);
        closing = undefined;
      }
    }
  }

  /** After brief results, takes `results` and `scenarios` from the pipeline as it stands. */
  fillIn(): void {
    const { monitor, evaluation } = this.pipeline;
    for (const event of monitor.latest(evaluation)) this.keepIfInFull(event);
  }

  when({ time, closeDate }: { time: string; closeDate?: IsoDate }): When {
    if (time !== this.latest.time || closeDate !== this.latest.closeDate) {
      const ms = Date.parse(time);
      // A day that is closed early has a time before its bell.
      const on = closeDate && ms > this.startTime ? this.dateOf(closeDate) : this.whenAt(ms);
      this.latest = { time, closeDate, on };
    }
    return this.latest.on;
  }

  /** Call it once the replay has ended. */
  summary(): ReplaySummary {
    const { days, scored, rejected } = this;
    const books = [...this.books.values()].map((book) => book.summary());
    const limits = this.limits.summary(this.pipeline.limits());
    const varAtStart = varByMeasure(this.books.get('total')!.first);
    return { books, limits, varAtStart, days, scored, rejected };
  }

  private keepIfInFull(event: OutputEvent | BriefResult): void {
    if (event.type === 'var') this.inFull.set(event.book, event);
    if (event.type === 'scenario-var' && event.book === 'total') this.scenarios = event;
  }

  private addVar(event: FollowedFigures): void {
    const on = this.when(event);
    const book = this.books.get(event.book) ?? new BookRecord(event, on);
    this.books.set(event.book, book);
    book.addRisk(event, on);
    // A result that closes the day before the start carries that day's P&L, which is not ours.
    if (on !== 'start' || !event.closeDate) book.addPnl(event, on);
  }

  private close(total: FollowedFigures): void {
    const date = this.when(total);
    const cumulativePnl = this.books.get('total')!.pnl;
    this.days.push({ date, pnl: total.pnl, cumulativePnl, var: varByMeasure(total) });
    this.limits.close(date);
  }

  private addScored(day: ScoredDay): void {
    const book = this.books.get(day.book);
    if (!book || day.measure !== this.pipeline.state.catalogue.headline[0]) return;
    book.daysScored += 1;
    book.exceptions += Number(day.exception);
    if (day.book === 'total') this.scored.push({ ...day, date: this.dateOf(day.date) });
  }

  private dateOf(closeDate: IsoDate): IsoDate {
    const { calendar } = this.pipeline.state.catalogue;
    return calendar.dayAt(this.toldAs(calendar.closeTime(closeDate))).date;
  }

  private whenAt(pipelineTime: number): When {
    if (pipelineTime <= this.startTime) return 'start';
    const time = this.toldAs(pipelineTime);
    const { date, closeTime } = this.pipeline.state.catalogue.calendar.dayAt(time);
    return time === closeTime ? date : isoTime(time);
  }
}

function varByMeasure({ measures }: FollowedFigures): DaySummary['var'] {
  return Object.fromEntries(Object.entries(measures).map(([id, result]) => [id, result.var]));
}
