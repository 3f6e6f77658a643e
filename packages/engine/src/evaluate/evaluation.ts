import {
  memo,
  weakMemo,
  type Measure,
  type MeasureResult,
  type Quality,
  type Result,
  type Scenario,
  type ScenarioResult,
} from '@tailrace/events';
import { dropLasting } from '@tailrace/kernels';
import { withScenarioLiquidity } from '../liquidity/charges.ts';
import { measureResult } from '../methods/methods.ts';
import { simulatedPaths } from '../methods/monte-carlo.ts';
import { NormalModel } from '../methods/normal/normal-model.ts';
import { PlainVariance } from '../methods/normal/plain-variance.ts';
import { pastDays, type DayRange } from '../methods/simulation/past-days.ts';
import type { Simulation } from '../methods/simulation/simulation.ts';
import { Marks } from '../state/marks.ts';
import type { State } from '../state/state.ts';
import { noResult, ScenarioModel } from '../scenarios/scenario-model.ts';
import { statesLosses } from '../scenarios/stated-loss.ts';
import type { Touched } from '../touched.ts';
import { LiveMarket } from './live-market.ts';
import { NOW } from './point.ts';
import { Portfolio } from './portfolio.ts';
import { qualityChecker } from './quality.ts';
import { Totaller, type Totals } from './totals.ts';
import { Units, type Priced } from './units.ts';
import { withShares } from './weak-shares.ts';
import { Workspace } from './workspace.ts';

/** The figures of replaced scenarios are kept as long as the work that they shared is. */
const SCENARIO_EDITS_MAX = 20;

/** One portfolio's figures, each worked out when first asked for. */
export interface Figures {
  readonly portfolio: Portfolio;
  readonly totals: () => Totals;
  readonly quality: () => Quality;
  readonly measure: (measure: Measure) => MeasureResult;
  readonly scenario: (scenario: Scenario) => ScenarioResult;
}

/**
 * The figures at one frame, sharing their work among the books. A figure depends on the state
 * alone. When that moves on, go on with `after`, or discard it.
 */
export class Evaluation {
  readonly live: LiveMarket;
  readonly marks: Marks;
  readonly units: Units;
  readonly plain: PlainVariance;
  readonly normal: NormalModel;
  private readonly totaller: Totaller;
  private readonly qualityOf: (portfolio: Portfolio) => Quality;
  private readonly simulations = new Map<string, Simulation>();
  private readonly books = new Map<string, Figures>();
  private readonly given = new WeakMap<Portfolio, Map<Measure, MeasureResult>>();
  /** The one whose work this shares, and what that has been through. */
  private readonly origin: { readonly at: Evaluation; readonly factorCount: number; edits: number };

  /** An earlier `time` re-derives the figures of a book that no frame has touched since. */
  constructor(
    readonly state: State,
    time = state.time,
    readonly workspace = new Workspace(state),
  ) {
    const { market, catalogue } = state;
    const register = workspace.register();
    this.origin = { at: this, factorCount: market.factors.size, edits: 0 };
    this.live = new LiveMarket(market, workspace.closingColumns);
    this.marks = new Marks(market, market.valuationDay(time));
    this.units = new Units(register, state, this.marks, this.live);
    this.totaller = new Totaller(state, this.marks, register);
    this.qualityOf = qualityChecker(state, [...catalogue.defined.measure.values()]);
    this.plain = new PlainVariance(this);
    this.normal = new NormalModel(NOW, this.live.estimates, this.plain.live);
  }

  get isClosing(): boolean {
    return this.state.lastClose?.frame === this.state.frame;
  }

  /** For the frame that has just been applied. It keeps whatever work that frame left standing. */
  after(touched: Touched): Evaluation {
    const { state, workspace, origin } = this;
    if (touched.everything || touched.newDay) {
      dropLasting();
      return new Evaluation(state);
    }
    origin.edits += touched.scenarios.length;
    const isSameMarket =
      touched.leavesMarket &&
      state.market.factors.size === origin.factorCount &&
      (workspace.isTimeless || state.market.valuationDay(state.time) === this.marks.valuation.day);
    if (
      !isSameMarket ||
      origin.edits > SCENARIO_EDITS_MAX ||
      workspace.register() !== this.units.register
    ) {
      return new Evaluation(state, state.time, workspace);
    }
    for (const book of touched.books) this.books.delete(book);
    // A new object, so that whatever others remember by evaluation is worked out again.
    return Object.create(origin.at) as Evaluation;
  }

  unit(symbol: string): Result<Priced> {
    return this.units.result(this.units.register.idOf(symbol));
  }

  book(path: string): Figures {
    let figures = this.books.get(path);
    if (!figures) {
      const { books } = this.state;
      const children = books.childrenOf(path);
      const isOnlyItsChild = children.length === 1 && books.holdings.get(path)?.size === 0;
      figures =
        isOnlyItsChild && !statesLosses(this.state)
          ? this.book(children[0]!)
          : this.figuresOf(Portfolio.of(this, books.positions(path), path));
      this.books.set(path, figures);
    }
    return figures;
  }

  /** Takes a result that another thread has worked out from the same state. */
  give(book: string, measure: Measure, result: MeasureResult): void {
    const { portfolio } = this.book(book);
    const given = this.given.get(portfolio) ?? new Map<Measure, MeasureResult>();
    this.given.set(portfolio, given.set(measure, result));
  }

  figuresOf(portfolio: Portfolio): Figures {
    let totals: Totals | undefined;
    let quality: Quality | undefined;
    return {
      portfolio,
      totals: () => (totals ??= this.totaller.totalsOf(portfolio.positions)),
      quality: () => (quality ??= withShares(this, portfolio, this.qualityOf(portfolio))),
      measure: memo(
        (measure: Measure) =>
          this.given.get(portfolio)?.get(measure) ?? measureResult(this, portfolio, measure),
      ),
      scenario: memo((scenario: Scenario) => {
        const model = this.scenarioModel(scenario);
        return model.ok
          ? withScenarioLiquidity(this, portfolio, scenario, model.value.resultFor(portfolio))
          : { ...noResult(scenario), reason: model.reason };
      }),
    };
  }

  pastDays(range: DayRange, filtered: boolean): Simulation {
    const key = `${range.first} ${range.count} ${filtered}`;
    if (!this.simulations.has(key))
      this.simulations.set(
        key,
        pastDays(this.state.market, range, filtered, this.workspace.windows(key)),
      );
    return this.simulations.get(key)!;
  }

  readonly paths = memo((measure: Measure) => simulatedPaths(this.state.market, measure));

  /** A scenario that is only tried is forgotten with its question. */
  readonly scenarioModel = weakMemo((scenario: Scenario) => ScenarioModel.of(this, scenario));
}
