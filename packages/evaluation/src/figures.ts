import { failure, type Result } from '@tailrace/basics';
import type {
  Measure,
  MeasureResult,
  Place,
  ProposedTrade,
  Quality,
  Scenario,
  ScenarioResult,
} from '@tailrace/events';
import { positionsAt, type Position } from '@tailrace/state';
import { contained } from './contained.ts';
import { evaluate, type Wanted } from './evaluate.ts';
import type { Priced } from './instruments/unit.ts';
import { qualityChecker } from './results/quality.ts';
import { withShares } from './results/weak-shares.ts';
import { noResult } from './scenarios/scenario-result.ts';
import { statesLosses } from './scenarios/stated-loss.ts';
import type { Stages } from './stages.ts';
import { Portfolio } from './sums/portfolio.ts';
import { totalsOf, type Totals } from './sums/totals.ts';
import { scaledResult } from './tails/methods.ts';

/** One portfolio's figures. Each is evaluated when it is first read, and then cached. */
export interface Figures {
  readonly portfolio: Portfolio;
  /** On a what-if's figures, all of its trades: any of them can move a NAV that is a book's value. */
  readonly proposed?: readonly ProposedTrade[];
  readonly totals: () => Totals;
  readonly quality: () => Quality;
  readonly measure: (measure: Measure) => MeasureResult;
  readonly scenario: (scenario: Scenario) => ScenarioResult;
}

/** What a portfolio's figures ask of their market. */
interface Evaluator {
  evaluate(figures: CachedFigures, wanted: Wanted): void;
  totals(figures: Figures): Totals;
  quality(figures: Figures): Quality;
}

/**
 * A class, to avoid V8's pretenuring of object literals. Books' figures live long, so V8 would allocate a
 * search's short-lived figures in the old generation too, where they would keep their rows alive.
 */
class CachedFigures implements Figures {
  readonly measures = new Map<Measure, MeasureResult>();
  readonly scenarios = new Map<Scenario, ScenarioResult>();
  private knownTotals?: Totals;
  private knownQuality?: Quality;

  constructor(
    readonly portfolio: Portfolio,
    private readonly evaluator: Evaluator,
  ) {}

  readonly totals = (): Totals => (this.knownTotals ??= this.evaluator.totals(this));

  readonly quality = (): Quality => (this.knownQuality ??= this.evaluator.quality(this));

  readonly measure = (measure: Measure): MeasureResult => {
    if (!this.measures.has(measure))
      this.evaluator.evaluate(this, { measures: [measure], scenarios: [] });
    return this.measures.get(measure)!;
  };

  readonly scenario = (scenario: Scenario): ScenarioResult => {
    if (!this.scenarios.has(scenario))
      this.evaluator.evaluate(this, { measures: [], scenarios: [scenario] });
    return this.scenarios.get(scenario)!;
  };
}

/** The stages in one market, and the figures that have come out of them. */
export class MarketFigures implements Stages {
  readonly state: Stages['state'];
  readonly basis: Stages['basis'];
  readonly live: Stages['live'];
  readonly scenarioModel: Stages['scenarioModel'];
  readonly liveView: Stages['liveView'];
  readonly instruments: Stages['instruments'];
  readonly columnsAt: Stages['columnsAt'];
  readonly marks: Stages['marks'];
  readonly memos = new Map<object, unknown>();
  private readonly books = new Map<string, CachedFigures>();
  private readonly slices = new Map<readonly Position[], CachedFigures>();
  private qualityOf?: ReturnType<typeof qualityChecker>;
  private readonly evaluator: Evaluator = {
    evaluate: (figures, wanted) => this.evaluateMissing([figures], wanted),
    totals: ({ portfolio }) => totalsOf(this, portfolio),
    quality: (figures) => withShares(this, figures.portfolio, this.checkQuality(figures)),
  };

  /** `isClosing` if a day closed in this frame. */
  constructor(
    stages: Stages,
    readonly isClosing: boolean,
  ) {
    this.state = stages.state;
    this.basis = stages.basis;
    this.live = stages.live;
    this.scenarioModel = stages.scenarioModel;
    this.liveView = stages.liveView;
    this.instruments = stages.instruments;
    this.columnsAt = stages.columnsAt;
    this.marks = stages.marks;
  }

  unit(symbol: string): Result<Priced> {
    return this.instruments.bySymbol(symbol).priced;
  }

  book(path: string): Figures {
    return this.cachedBook(path);
  }

  /** A book, or a slice of it. */
  place(place: Place): Figures {
    return this.cachedPlace(place);
  }

  figuresOf(portfolio: Portfolio): Figures {
    return this.newFigures(portfolio);
  }

  /** Evaluates these books in one batch, which is far quicker than reading them one by one. */
  evaluateBooks(paths: readonly string[], wanted: Wanted): void {
    this.evaluateMissing([...new Set(paths.map((path) => this.cachedBook(path)))], wanted);
  }

  /** Evaluates these books and slices in one batch. */
  evaluatePlaces(places: readonly Place[], wanted: Wanted): void {
    this.evaluateMissing([...new Set(places.map((place) => this.cachedPlace(place)))], wanted);
  }

  /** Takes a result that another thread has worked out from the same state. */
  give(book: string, measure: Measure, result: MeasureResult): void {
    this.cachedBook(book).measures.set(measure, result);
  }

  private cachedPlace(place: Place): CachedFigures {
    if (!place.slice) return this.cachedBook(place.book);
    const positions = positionsAt(this.state, place);
    let figures = this.slices.get(positions);
    if (!figures)
      this.slices.set(positions, (figures = this.newFigures(Portfolio.ofBook(this, positions))));
    return figures;
  }

  private cachedBook(path: string): CachedFigures {
    let figures = this.books.get(path);
    if (!figures) {
      const { books } = this.state;
      const children = books.childrenOf(path);
      const isOnlyItsChild = children.length === 1 && books.holdings.get(path)?.size === 0;
      figures =
        isOnlyItsChild && !statesLosses(this.state)
          ? this.cachedBook(children[0]!)
          : this.newFigures(Portfolio.ofBook(this, books.positions(path), path));
      this.books.set(path, figures);
    }
    return figures;
  }

  private newFigures(portfolio: Portfolio): CachedFigures {
    return new CachedFigures(portfolio, this.evaluator);
  }

  private evaluateMissing(all: readonly CachedFigures[], wanted: Wanted): void {
    const measures = wanted.measures.filter((one) => all.some((each) => !each.measures.has(one)));
    const scenarios = wanted.scenarios.filter((one) => all.some((it) => !it.scenarios.has(one)));
    if (measures.length + scenarios.length === 0) return;
    const portfolios = all.map(({ portfolio }) => portfolio);
    const batch = contained(() => evaluate(this, portfolios, { measures, scenarios }));
    if (!batch.ok) {
      this.evaluateOneByOne(all, { measures, scenarios }, batch.reason);
      return;
    }
    for (const [row, results] of batch.value.entries()) {
      const figures = all[row]!;
      measures.forEach((measure, i) => figures.measures.set(measure, results.measures[i]!));
      scenarios.forEach((scenario, i) => figures.scenarios.set(scenario, results.scenarios[i]!));
    }
  }

  /** Retries a batch that threw, so that only the figures that throw by themselves are lost. */
  private evaluateOneByOne(
    all: readonly CachedFigures[],
    { measures, scenarios }: Wanted,
    reason: string,
  ): void {
    const isAlone = all.length === 1 && measures.length + scenarios.length === 1;
    for (const figures of all) {
      for (const measure of measures) {
        if (isAlone) figures.measures.set(measure, scaledResult(measure, failure(reason)));
        else figures.measure(measure);
      }
      for (const scenario of scenarios) {
        if (isAlone) figures.scenarios.set(scenario, { ...noResult(scenario), reason });
        else figures.scenario(scenario);
      }
    }
  }

  private checkQuality({ portfolio, measure }: Figures): Quality {
    this.qualityOf ??= qualityChecker(this, [...this.state.catalogue.defined.measure.values()]);
    return this.qualityOf(portfolio, measure);
  }
}
