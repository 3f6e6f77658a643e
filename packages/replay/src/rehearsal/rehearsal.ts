import { dayNumber, firstFew, InputError } from '@tailrace/basics';
import {
  crisisDeviations,
  isMaterialGap,
  riskOfFactors,
  termsGapOf,
  whyTermsSpoil,
  type TermsGap,
} from '@tailrace/evaluation';
import type { OutputEvent } from '@tailrace/events';
import { limitKey } from '@tailrace/limits';
import type { Pipeline } from '@tailrace/monitor';
import type { Step } from '@tailrace/sequencer';
import { replayInProcess, type InputListener } from '../in-process.ts';
import type { Pacer } from '../pacing.ts';
import { ReplayRecord } from '../record.ts';
import type { BookSummary } from '../summary.ts';
import { CloseWatch } from './close-watch.ts';
import { coverageOf, isCutShort } from './coverage.ts';
import { withGuides, type MoveSources } from './guides.ts';
import { Levels } from './levels.ts';
import type { RehearsalOutcome, RehearsedBook, RehearsedFactor } from './outcome.ts';
import { survey, type PastPeriod } from './past.ts';
import { Rolls } from './rolls.ts';
import { RehearsalSchedule } from './schedule.ts';
import { preparation, rehearsedSteps, type Script } from './steps.ts';

const MARKET_ADVICE =
  "add their market's recent prices, such as SPX, or name it, as in --market kind:equity=us-equities (in a program, `markets`)";

const NO_FIGURES = {
  ...{ peakVar: null, lastVar: null, pnl: null, worstDay: null, drawdown: null, exceptions: null },
  daysScored: 0,
};

/** What the period cannot move in a book, sized at today's prices. */
interface Gap {
  readonly terms: TermsGap;
  /** The factors that it has too little data for, and their risk. */
  readonly symbols: readonly string[];
  readonly risk: number;
  readonly wholeRisk: number;
}

/**
 * Applies a past period's returns to today's prices, as ticks on the days that follow today. The
 * pipeline does the rest as it would live: volatilities adapt, instruments age and limits break.
 * A factor with no prices then follows its market, and a contract that would expire is rolled.
 */
export class Rehearsal {
  readonly record: ReplayRecord;
  /** How many days have a quote. */
  readonly length: number;
  private readonly script: Script;
  private readonly watch: CloseWatch;
  /** By book. */
  private readonly gaps: ReadonlyMap<string, Gap>;

  /**
   * `pipeline` stands at today's close. `steps` cover `datesToRead(period)`, and are read twice.
   * @throws InputError if the period says nothing about what the desk holds.
   */
  constructor(
    private readonly pipeline: Pipeline,
    private readonly steps: Iterable<Step>,
    period: PastPeriod,
    sources: MoveSources = {},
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
    const past = withGuides(pipeline.evaluation, survey(state, steps, period), period, sources);
    if (held.every((symbol) => coverageOf(symbol, past).days === 0)) {
      throw new InputError(
        `Nothing that the desk holds has a return from the close of ${period.from} to that of ` +
          `${period.to}. Give prices for that period as a feed` +
          (sources.shipped?.dates.length ? `, or ${MARKET_ADVICE}` : ''),
      );
    }

    const schedule = new RehearsalSchedule(past.days, calendar.dayAt(state.time), calendar);
    const rolls = new Rolls(state, dayNumber(schedule.ahead[0]!.date));
    this.script = { past, schedule, levels: new Levels(state, past), rolls };
    const short = held.filter((symbol) => isCutShort(coverageOf(symbol, past), past));
    this.gaps = gapsIn(pipeline, new Set(short), period, sources.crisis !== undefined);
    pipeline.freezeMarketPrices();
    this.record = new ReplayRecord(pipeline, (time) => schedule.pastTime(time));
    this.length = past.tradingDates.size;
  }

  /**
   * Yields the events, which are dated in the days ahead. `record.when` gives the past's dates.
   * `onInput` hears the ticks, closes and definitions that are made up for those days.
   */
  async *run(pacer?: Pacer, onInput?: InputListener): AsyncGenerator<OutputEvent[]> {
    const { record, watch } = this;
    for await (const events of replayInProcess(this.pipeline, this.allSteps(), pacer, onInput)) {
      const closed = record.days.length;
      record.add(events);
      for (const event of events) {
        if (event.type === 'alert') watch.alert(event, record.when(event));
      }
      // Each close is a step of its own, so the pipeline has not moved on from it.
      if (record.days.length > closed) watch.close(record.days.at(-1)!.date);
      yield events;
    }
  }

  outcome(): RehearsalOutcome {
    const { watch } = this;
    const { past, schedule, rolls } = this.script;
    const summary = this.record.summary();
    const factors = [...watch.held.get('total')!].sort().map((symbol) => this.factor(symbol));
    const aheadOf = new Map(past.days.map(({ date }, day) => [date, schedule.ahead[day]!.date]));
    const books = summary.books.map((book) =>
      withCoverage(book, watch, factors, this.gaps.get(book.book)),
    );
    const isSpoiled = books.some(({ book, reason }) => book === 'total' && reason);
    return {
      type: 'rehearsal',
      schema: 1,
      from: past.days[0]!.date,
      to: past.days.at(-1)!.date,
      today: schedule.ahead[0]!.date,
      currency: this.pipeline.state.catalogue.settings.currency,
      ...summary,
      books,
      limits: summary.limits.map((each) => {
        const key = limitKey(each.limit, each);
        return { ...each, use: watch.use.get(key) ?? [], peakUse: watch.peakUse.get(key) ?? null };
      }),
      days: summary.days.map((day) => ({
        ...(isSpoiled ? { date: day.date, pnl: null, cumulativePnl: null, var: {} } : day),
        rehearsedOn: aheadOf.get(day.date)!,
      })),
      scored: isSpoiled ? [] : summary.scored,
      factors,
      expiries: rolls.made,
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

function gapsIn(
  { evaluation, state }: Pipeline,
  short: ReadonlySet<string>,
  period: PastPeriod,
  isCrisis: boolean,
): Map<string, Gap> {
  const deviations = crisisDeviations(period);
  const gaps = new Map<string, Gap>();
  for (const book of state.books.paths()) {
    const { portfolio } = evaluation.book(book);
    const symbols = portfolio.factors.map(({ symbol }) => symbol).filter((each) => short.has(each));
    const terms = termsGapOf(evaluation, portfolio, period, isCrisis);
    if (symbols.length + terms.constants.length === 0 && !terms.basis) continue;
    const risk = riskOfFactors(portfolio, deviations, ({ symbol }) => short.has(symbol));
    gaps.set(book, { terms, symbols, risk, wholeRisk: riskOfFactors(portfolio, deviations) });
  }
  return gaps;
}

function withCoverage(
  book: BookSummary,
  watch: CloseWatch,
  factors: readonly RehearsedFactor[],
  gap: Gap | undefined,
): RehearsedBook {
  const held = watch.held.get(book.book);
  const constants = watch.constants.get(book.book) ?? [];
  const those = (test: (factor: RehearsedFactor) => boolean): string[] =>
    factors.filter((each) => held?.has(each.symbol) && test(each)).map(({ symbol }) => symbol);
  const uncovered = those(({ days }) => days === 0);
  const gapped = those(({ days, gaps }) => days > 0 && gaps.length > 0);
  const proxied = those(({ standIn }) => standIn !== undefined);
  const inferred = those(({ borrowed }) => borrowed !== undefined && borrowed.source !== 'shipped');
  const covered = { ...book, uncovered, gapped, proxied, inferred, constants };
  if (uncovered.length > 0 && uncovered.length === held?.size)
    return { ...covered, ...NO_FIGURES, reason: 'none of its factors has data in the period' };
  const reason = gap && whySpoiled(gap, book.pnl ?? 0);
  return reason === undefined ? covered : { ...covered, ...NO_FIGURES, reason };
}

function whySpoiled({ terms, symbols, risk, wholeRisk }: Gap, pnl: number): string | undefined {
  return isMaterialGap(risk, pnl, () => wholeRisk)
    ? `the period lacks data for ${firstFew(symbols)}; give their prices as a feed, or name their market with --market (in a program, \`markets\`)`
    : whyTermsSpoil(terms, pnl, () => wholeRisk);
}
