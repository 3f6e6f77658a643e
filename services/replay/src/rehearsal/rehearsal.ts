import { InputError } from '@tailrace/basics';
import type { OutputEvent } from '@tailrace/events';
import { limitKey } from '@tailrace/limits';
import type { Pipeline } from '@tailrace/monitor';
import type { Step } from '@tailrace/sequencer';
import { replayInProcess } from '../in-process.ts';
import type { Pacer } from '../pacing.ts';
import { ReplayRecord } from '../record.ts';
import type { BookSummary } from '../summary.ts';
import { CloseWatch } from './close-watch.ts';
import { coverageOf } from './coverage.ts';
import { Levels } from './levels.ts';
import type { RehearsalOutcome, RehearsedBook, RehearsedFactor } from './outcome.ts';
import { survey, type PastPeriod } from './past.ts';
import { Schedule } from './schedule.ts';
import { preparation, rehearsedSteps, type Script } from './steps.ts';

const NO_FIGURES = {
  ...{ peakVar: null, lastVar: null, pnl: null, worstDay: null, drawdown: null, exceptions: null },
  daysScored: 0,
  reason: 'none of its factors has data in the period',
};

/**
 * Applies a past period's returns to today's prices, as ticks on the days that follow today. The
 * pipeline does the rest as it would live: volatilities adapt, instruments age and limits break.
 */
export class Rehearsal {
  readonly record: ReplayRecord;
  /** How many days have a quote. */
  readonly length: number;
  private readonly script: Script;
  private readonly watch: CloseWatch;

  /**
   * `pipeline` stands at today's close. `steps` cover `datesToRead(period)`, and are read twice.
   * @throws InputError if the period says nothing about what the desk holds.
   */
  constructor(
    private readonly pipeline: Pipeline,
    private readonly steps: Iterable<Step>,
    period: PastPeriod,
  ) {
    const { state } = pipeline;
    const { calendar } = state.catalogue;
    this.watch = new CloseWatch(pipeline);
    const held = [...this.watch.held.get('total')!];
    if (held.length === 0) {
      const { unpricedReason = 'the desk holds no risk' } =
        pipeline.evaluation.book('total').portfolio;
      throw new InputError(`There is nothing to rehearse: ${unpricedReason}`);
    }
    const past = survey(state, steps, period);
    if (held.every((symbol) => coverageOf(symbol, past).days === 0)) {
      throw new InputError(
        `Nothing that the desk holds has a return from the close of ${period.from} to that of ` +
          `${period.to}. Give prices for that period as a feed`,
      );
    }

    const schedule = new Schedule(past.days, calendar.dayAt(state.time), calendar);
    this.script = { past, schedule, levels: new Levels(state, past) };
    this.record = new ReplayRecord(pipeline, (time) => schedule.pastTime(time));
    this.length = past.tradingDates.size;
  }

  /** Yields the events, which are dated in the days ahead. `record.when` gives the past's dates. */
  async *run(pacer?: Pacer): AsyncGenerator<OutputEvent[]> {
    const { record, watch } = this;
    for await (const events of replayInProcess(this.pipeline, this.allSteps(), pacer)) {
      const closed = record.days.length;
      record.add(events);
      for (const event of events) {
        if (event.type !== 'alert' || record.when(event) === 'start') continue;
        watch.noteUse(event, record.when(event));
      }
      // Each close is a step of its own, so the pipeline has not moved on from it.
      if (record.days.length > closed) watch.close(record.days.at(-1)!.date);
      yield events;
    }
  }

  outcome(): RehearsalOutcome {
    const { watch } = this;
    const { past, schedule } = this.script;
    const summary = this.record.summary();
    const factors = [...watch.held.get('total')!].sort().map((symbol) => this.factor(symbol));
    const aheadOf = new Map(past.days.map(({ date }, day) => [date, schedule.ahead[day]!.date]));
    return {
      type: 'rehearsal',
      schema: 1,
      from: past.days[0]!.date,
      to: past.days.at(-1)!.date,
      today: schedule.ahead[0]!.date,
      currency: this.pipeline.state.catalogue.settings.currency,
      ...summary,
      books: summary.books.map((book) => withCoverage(book, watch, factors)),
      limits: summary.limits.map((each) => {
        const key = limitKey(each.limit, each.book);
        return { ...each, use: watch.use.get(key) ?? [], peakUse: watch.peakUse.get(key) ?? null };
      }),
      days: summary.days.map((day) => ({ ...day, rehearsedOn: aheadOf.get(day.date)! })),
      factors,
      expiries: watch.expiries,
      ignored: past.ignored,
    };
  }

  private *allSteps(): Generator<Step> {
    yield preparation(this.pipeline.state, this.script);
    yield* rehearsedSteps(this.steps, this.script);
  }

  private factor(symbol: string): RehearsedFactor {
    const { past, levels } = this.script;
    const { today, factor, crossing } = levels.tracks.get(symbol)!;
    const coverage = coverageOf(symbol, past);
    const { quote } = this.pipeline.state.market.factors.get(symbol)!;
    const end = coverage.days > 0 ? quote!.price : null;
    return {
      symbol,
      kind: factor.kind,
      returns: factor.returns,
      today,
      end,
      ...coverage,
      crossing,
    };
  }
}

function withCoverage(
  book: BookSummary,
  watch: CloseWatch,
  factors: readonly RehearsedFactor[],
): RehearsedBook {
  const held = watch.held.get(book.book);
  const constants = watch.constants.get(book.book) ?? [];
  const those = (test: (factor: RehearsedFactor) => boolean): string[] =>
    factors.filter((each) => held?.has(each.symbol) && test(each)).map(({ symbol }) => symbol);
  const uncovered = those(({ days }) => days === 0);
  const gapped = those(({ days, gaps }) => days > 0 && gaps.length > 0);
  const proxied = those(({ standIn }) => standIn !== undefined);
  const isBlind = uncovered.length > 0 && uncovered.length === held?.size;
  return { ...book, ...(isBlind && NO_FIGURES), uncovered, gapped, proxied, constants };
}
