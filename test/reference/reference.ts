// The reference calculation: a desk's figures from its file, its history and the events sent, by the
// formulas in docs/methods.md and docs/stress.md. It shares no code with the engine's evaluation.
//
// It does not cover GARCH, proxies, followers, short histories, crises, Pareto tails, liquidity, the
// repair of an invalid correlation, simulated paths, or a result's `interval` and `quality`.
import type { Valuation } from '@tailrace/pricing';
import type { Prices } from '../testing/history.ts';
import { derivatives, instrumentsOf, remembered, type Instrument } from './instruments.ts';
import { Market, sum, type Day, type Levels, type Matrix } from './market.ts';
import * as views from './scenarios.ts';
import * as tails from './tails.ts';

const DAY_MS = 86_400_000;

/** Days end at midnight UTC, and a whole number stands for the close of that date. */
const dayAt = (time: number) => time / DAY_MS - 1;

/** A holding at the last close, or a trade since. */
interface Lot {
  book: string;
  symbol: string;
  quantity: number;
  /** What the day's P&L on the lot is measured from. */
  cost: number;
}

/** The quantity of each symbol. */
type Portfolio = [symbol: string, quantity: number][];

/** `error` is how far out the reference's own numerical method may be. */
export interface Risk extends tails.Tail {
  error?: number;
}

/** The desk as the events leave it. */
export class Reference {
  readonly market: Market;
  readonly instrument: (symbol: string) => Instrument;
  readonly factors: Record<string, any> = {};
  lots: Lot[] = [];
  private closeDay: number;
  /** By symbol and day number, for fixings. */
  private readonly closes = new Map<string, number>();
  /** Each lot's P&L over the day that closed last. */
  private closedLots: { book: string; pnl: number }[] = [];

  constructor(
    readonly desk: any,
    { dates, closes }: Prices,
  ) {
    this.instrument = instrumentsOf(desk);
    const history = { dates, closes: { ...closes } };
    for (const symbol of Object.keys(closes)) {
      const factor = (this.factors[symbol] = { ...desk.factors[symbol] });
      // A pair rises with the foreign currency if that is its base, and falls if that is its quote.
      const isForeign = (currency: string) => Number(currency !== desk.currency);
      if (factor.kind === 'fx')
        factor.foreignSide = isForeign(symbol.slice(0, 3)) - isForeign(symbol.slice(3));
    }
    for (const [symbol, { kind, pnl }] of Object.entries<any>(desk.instruments)) {
      if (kind !== 'pnl-vector') continue;
      let level = 0;
      history.closes[symbol] = dates.map((date) => (level += pnl[date] ?? 0));
      this.factors[symbol] = { kind: 'external', returns: 'absolute' };
    }

    const { lambda } = desk.volatility;
    const models = Object.entries(this.factors).map(([symbol, { kind, returns, volatility }]) => [
      symbol,
      {
        returns: returns ?? (kind === 'rate' || kind === 'spread' ? 'absolute' : 'relative'),
        lambda: volatility?.lambda ?? lambda,
      },
    ]);
    this.market = new Market(history, Object.fromEntries(models), lambda);
    this.closeDay = Date.parse(dates.at(-1)!) / DAY_MS;
    for (const [symbol, series] of Object.entries(closes))
      for (const [i, close] of series.entries())
        if (close !== null) this.closes.set(`${symbol} ${Date.parse(dates[i]!) / DAY_MS}`, close);
    this.carry(desk.positions);
  }

  take(event: any) {
    const time = Date.parse(event.time);
    if (event.type === 'tick') this.market.quote(event.symbol, event.price, (time / DAY_MS) % 1);
    else if (event.type === 'trade') this.trade(event, dayAt(time));
    else if (event.type === 'close') this.close(event, dayAt(time));
    else throw new Error(`The reference does not take ${event.type} events`);
  }

  /** The figures with the market as it stands, valued at this time. Discard them after an event. */
  at(time: string): Figures {
    return new Figures(this, dayAt(Date.parse(time)));
  }

  portfolio(book: string): Portfolio {
    const net: Record<string, number> = {};
    for (const lot of this.lots)
      if (views.isWithin(lot.book, book)) net[lot.symbol] = (net[lot.symbol] ?? 0) + lot.quantity;
    return Object.entries(net).filter(([, quantity]) => quantity !== 0);
  }

  /** Value now, plus cash paid out, less the value at the last close and the cost of today's trades. */
  pnl(book: string, day: number): number {
    const lots = this.lots.filter((lot) => views.isWithin(lot.book, book));
    return sum(lots.map((lot) => this.pnlOf(lot, day)));
  }

  closingPnl(book: string): number {
    return sum(this.closedLots.map((lot) => (views.isWithin(lot.book, book) ? lot.pnl : 0)));
  }

  valuation(day: number): Valuation {
    return {
      day,
      referenceDay: this.closeDay,
      reference: (symbol) => this.market.lastClose[symbol]!,
      closeOn: (symbol, on) =>
        on >= day && on > this.closeDay
          ? this.market.levels[symbol]
          : this.closes.get(`${symbol} ${on}`),
    };
  }

  private pnlOf({ symbol, quantity, cost }: Lot, day: number): number {
    return quantity * (this.value(symbol, day) + this.paid(symbol, day)) - cost;
  }

  private value(symbol: string, day: number): number {
    return this.instrument(symbol).valueAt(this.valuation(day))(this.market.levels);
  }

  /** Since the last close. What fell due over a weekend is fixed by the close before it. */
  private paid(symbol: string, day: number): number {
    const [instrument, at] = [this.instrument(symbol), this.valuation(day)];
    const yesterday = Math.max(this.closeDay, Math.ceil(day) - 1);
    return (
      instrument.paid(this.closeDay, yesterday, at, this.market.lastClose) +
      instrument.paid(yesterday, day, at, this.market.levels)
    );
  }

  private trade({ book, symbol, quantity, price }: any, day: number) {
    const instrument = this.instrument(symbol);
    const each =
      price === undefined
        ? this.value(symbol, day)
        : instrument.cost(price, this.valuation(day), this.market.levels);
    if (instrument.terms.kind !== 'future') {
      // The buyer has no claim to cash that was paid before the trade.
      this.lots.push({ book, symbol, quantity, cost: quantity * (each + this.paid(symbol, day)) });
      return;
    }
    // A future's move before the trade is not the buyer's. It is owed in the future's own currency.
    const cash = `cash:${instrument.currency}`;
    const owed = (quantity * each) / this.value(cash, day);
    this.lots.push({ book, symbol, quantity, cost: 0 });
    this.lots.push({ book, symbol: cash, quantity: -owed, cost: 0 });
  }

  private close({ date, prices = {} }: any, day: number) {
    for (const [symbol, price] of Object.entries<number>(prices))
      this.market.quote(symbol, price, 1);
    this.closedLots = this.lots.map((lot) => ({ book: lot.book, pnl: this.pnlOf(lot, day) }));
    this.market.close(date);
    this.closeDay = day;
    for (const [symbol, close] of Object.entries(this.market.lastClose))
      this.closes.set(`${symbol} ${day}`, close);
    this.carry(this.lots.filter(({ symbol }) => !symbol.startsWith('cash:')));
  }

  private carry(holdings: Omit<Lot, 'cost'>[]) {
    this.lots = holdings.map((lot) => ({
      ...lot,
      cost: lot.quantity * this.value(lot.symbol, this.closeDay),
    }));
  }
}

/** A state of the market, in which instruments can be revalued and their slopes taken. */
class Point {
  constructor(
    private readonly reference: Reference,
    private readonly at: Valuation,
    private readonly levels: Levels,
  ) {}

  value(portfolio: Portfolio): number {
    return sum(portfolio.map(([symbol, quantity]) => quantity * this.unitValue(symbol)));
  }

  /** The P&L's first and second derivatives in each return, over the factors that matter. */
  slopes(portfolio: Portfolio) {
    const byFactor = new Map<number, { delta: number; gamma: number }>();
    for (const [symbol, quantity] of portfolio) {
      for (const { place, delta, gamma } of this.unitSlopes(symbol)) {
        const total = byFactor.get(place) ?? { delta: 0, gamma: 0 };
        total.delta += quantity * delta;
        total.gamma += quantity * gamma;
        byFactor.set(place, total);
      }
    }
    const totals = [...byFactor.values()];
    const [deltas, gammas] = [totals.map((each) => each.delta), totals.map((each) => each.gamma)];
    return { places: [...byFactor.keys()], deltas, gammas };
  }

  deviation(portfolio: Portfolio, covariance: Matrix): number {
    const { places, deltas } = this.slopes(portfolio);
    return tails.deviationOf(deltas, views.among(covariance, places));
  }

  /** The delta-gamma P&L around this point. */
  distribution(portfolio: Portfolio, covariance: Matrix): tails.Distribution {
    const { places, deltas, gammas } = this.slopes(portfolio);
    return tails.quadratic(deltas, gammas, views.among(covariance, places));
  }

  private readonly unitValue = remembered((symbol: string) =>
    this.reference.instrument(symbol).valueAt(this.at)(this.levels),
  );

  private readonly unitSlopes = remembered((symbol: string) => {
    const { market } = this.reference;
    const instrument = this.reference.instrument(symbol);
    const value = instrument.valueAt(this.at);
    const levels = { ...this.levels };
    return instrument.factors.map((factor) => {
      // A return applies to today's level, wherever the point is.
      const perReturn = market.isAbsolute(factor) ? 1 : market.levels[factor]!;
      const { first, second } = derivatives(
        (move) => {
          levels[factor] = this.levels[factor]! + move * perReturn;
          return value(levels);
        },
        market.isAbsolute(factor) ? 1e-3 : 1e-4,
      );
      levels[factor] = this.levels[factor]!;
      const place = market.symbols.indexOf(factor);
      return { place, delta: first, gamma: instrument.hasGammaIn(factor) ? second : 0 };
    });
  });
}

/** Every book's figures at one moment. A method gives undefined for a figure that is not covered. */
export class Figures {
  private readonly market: Market;
  private readonly valuation: Valuation;
  private readonly live: Matrix;
  private readonly now: Point;

  constructor(
    private readonly reference: Reference,
    private readonly day: number,
  ) {
    this.market = reference.market;
    this.valuation = reference.valuation(day);
    this.live = this.market.covariance();
    this.now = new Point(reference, this.valuation, this.market.levels);
  }

  totals(book: string) {
    const { reference, valuation, market } = this;
    const portfolio = reference.portfolio(book);
    const positions = portfolio
      // A future's unsettled cash has value and currency risk, but is not a position.
      .filter(([symbol]) => !symbol.startsWith('cash:'))
      .map(([symbol, quantity]) => {
        const instrument = reference.instrument(symbol);
        const greeks = instrument.greeks(valuation, market.levels);
        const exposure = instrument.terms.kind === 'option' ? greeks.delta : greeks.notional;
        return { quantity, unit: { ...greeks, exposure } };
      });
    const total = (name: string) => sum(positions.map((each) => each.quantity * each.unit[name]!));
    const greeks = ['delta', 'gamma', 'vega', 'theta', 'rho', 'dv01'];
    return {
      value: this.now.value(portfolio),
      pnl: reference.pnl(book, this.day),
      gross: sum(positions.map(({ quantity, unit }) => Math.abs(quantity * unit.exposure))),
      net: total('exposure'),
      notional: total('notional'),
      greeks: Object.fromEntries(greeks.map((name) => [name, total(name)])),
    };
  }

  measure(book: string, measure: any): Risk | undefined {
    const { method, confidence = 0.99, horizon = 1, quantile, decay, relativeTo } = measure;
    if (method === 'monte-carlo' || method === 'bootstrap' || measure.tail) return undefined;
    const portfolio = this.reference.portfolio(book);
    const isScaled = measure.scaling === 'square-root-of-time';
    const root = isScaled ? Math.sqrt(horizon) : 1;

    let pnl: tails.Distribution;
    let tail: tails.Tail | undefined;
    let mean = 0;
    if (method === 'parametric') {
      const deviation = this.now.deviation(portfolio, over(horizon, this.live));
      pnl = tails.quadratic([deviation], [0], [[1]]);
      if (measure.distribution === 'student-t')
        tail = tails.studentTail(deviation, confidence, measure.degreesOfFreedom ?? 5);
    } else if (method === 'delta-gamma') {
      pnl = this.now.distribution(portfolio, over(horizon, this.live));
      const { places, gammas } = this.now.slopes(portfolio);
      mean = horizon * sum(places.map((i, k) => (gammas[k]! * this.live[i]![i]!) / 2));
    } else {
      const outcomes = this.window(portfolio, measure, isScaled ? 1 : horizon);
      const weights = outcomes.map((_, k) => (decay ?? 1) ** (outcomes.length - k));
      const whole = sum(weights);
      const probabilities = weights.map((weight) => weight / whole);
      pnl = tails.discrete(outcomes, probabilities);
      mean = sum(outcomes.map((outcome, k) => outcome * probabilities[k]!));
      if (!decay) tail = tails.sampleTail(outcomes, confidence, quantile);
    }

    const most = ['parametric', 'delta-gamma'].includes(method)
      ? this.premium(portfolio)
      : Infinity;
    if (measure.scenarios)
      return this.merged(book, tails.rescaled(tails.floored(pnl, -most), root), measure);
    tail = capped(tail ?? tails.tailOf(pnl, confidence), most);
    const shift = relativeTo === 'mean' ? mean : 0;
    const error = root * pnl.error;
    return { var: root * (tail.var + shift), es: root * (tail.es + shift), error };
  }

  /** The full revaluation at this share of the scenario's moves, less that share of a stated loss. */
  scenarioPnl(book: string, scenario: any, share = 1): number {
    const portfolio = this.reference.portfolio(book);
    const change = this.view(scenario).point(share).value(portfolio) - this.now.value(portfolio);
    return change - share * views.statedLoss(scenario, book);
  }

  scenarioRisk(book: string, scenario: any): Risk | undefined {
    const { desk } = this.reference;
    const { confidence = 0.99, horizon = 1 } = desk.measures[desk.headline];
    const { model = 'normal', weight = 1, covarianceWeight = weight } = scenario;
    const portfolio = this.reference.portfolio(book);
    if (model === 'monte-carlo' || this.needsRepair(portfolio, scenario)) return undefined;

    if (model === 'student-t') {
      // Zangari's equation A.5. The engine simulates it for a book with gamma.
      const { point, blended } = this.view(scenario);
      if (portfolio.some(([symbol]) => this.hasGamma(symbol))) return undefined;
      const { lambda } = desk.volatility;
      const { observations = (1 + lambda) / (1 - lambda) } = scenario;
      const nu = observations / (1 - covarianceWeight);
      const variance =
        horizon * point(weight).deviation(portfolio, blended(covarianceWeight)) ** 2 +
        weight * (1 - covarianceWeight) * this.scenarioPnl(book, scenario) ** 2;
      const inflation = (nu / (nu - 2)) * (1 + (1 - weight) / observations);
      const tail = tails.studentTail(Math.sqrt(inflation * variance), confidence, nu);
      const mean = this.scenarioPnl(book, scenario, weight);
      return { var: tail.var - mean, es: tail.es - mean };
    }

    const history = () => this.now.distribution(portfolio, over(horizon, this.live));
    const pnl =
      model === 'mixture'
        ? tails.mixture([
            [weight, this.underView(book, scenario, horizon)],
            [1 - weight, history()],
          ])
        : this.underView(book, scenario, horizon, weight, covarianceWeight);
    const stated = (model === 'mixture' ? 1 : weight) * views.statedLoss(scenario, book);
    const most = this.premium(portfolio) + Math.max(0, stated);
    return { ...capped(tails.tailOf(pnl, confidence), most), error: pnl.error };
  }

  /** All that a portfolio of bought options can lose. Any other's loss has no such bound. */
  private premium(portfolio: Portfolio): number {
    const atRisk = portfolio.filter(([symbol]) => {
      const { factors, lastDay } = this.reference.instrument(symbol);
      return factors.length > 0 && this.day < lastDay;
    });
    const isBought = ([symbol, quantity]: Portfolio[number]) =>
      quantity > 0 && this.reference.instrument(symbol).terms.kind === 'option';
    return atRisk.length > 0 && atRisk.every(isBought) ? this.now.value(atRisk) : Infinity;
  }

  /** The P&L at the mean, plus the delta-gamma P&L around it. The horizon scales only the second. */
  private underView(book: string, scenario: any, horizon: number, w = 1, covarianceWeight = 1) {
    const { point, blended } = this.view(scenario);
    const around = point(w).distribution(
      this.reference.portfolio(book),
      over(horizon, blended(covarianceWeight)),
    );
    return tails.rescaled(around, 1, this.scenarioPnl(book, scenario, w));
  }

  /** Each scenario takes its probability, and the measure's own outcomes share the rest. */
  private merged(book: string, own: tails.Distribution, { confidence = 0.99, horizon = 1 }): Risk {
    const parts = Object.values<any>(this.reference.desk.scenarios)
      .filter(({ probability }) => probability)
      .map((scenario): [number, tails.Distribution] => [
        scenario.probability,
        scenario.volatility || scenario.correlation || scenario.covariance
          ? this.underView(book, scenario, horizon)
          : tails.discrete([this.scenarioPnl(book, scenario)], [1]),
      ]);
    const pnl = tails.mixture([
      [1 - sum(parts.map(([probability]) => probability)), own],
      ...parts,
    ]);
    return { ...tails.tailOf(pnl, confidence), error: pnl.error };
  }

  private readonly view = remembered((scenario: any) => {
    const { reference, market, live } = this;
    const moves = views.movesOf(scenario, market, reference.factors);
    const covariance = views.covarianceOf(scenario, market, reference.factors);
    const point = remembered((share: number) => {
      const impliedVolatility = views.impliedVolatilityOf(scenario, share);
      const levels = market.levelsAfter(moves.map((move) => share * move));
      return new Point(reference, { ...this.valuation, impliedVolatility }, levels);
    });
    const blended = remembered((w: number) =>
      covariance.map((row, i) => row.map((entry, j) => w * entry + (1 - w) * live[i]![j]!)),
    );
    return { point, blended };
  });

  /** Whether a stated pair leaves no valid matrix over the pair and the portfolio's factors. */
  private needsRepair(portfolio: Portfolio, scenario: any): boolean {
    const pair: string[] | undefined = scenario.correlation?.find(Array.isArray)?.slice(0, 2);
    if (!pair) return false;
    const stated = pair.map((symbol) => this.market.symbols.indexOf(symbol));
    const places = [...new Set([...stated, ...this.now.slopes(portfolio).places])];
    return !views.isValid(views.among(this.view(scenario).blended(1), places));
  }

  private hasGamma(symbol: string): boolean {
    const instrument = this.reference.instrument(symbol);
    return (
      this.day < instrument.lastDay && instrument.factors.some((f) => instrument.hasGammaIn(f))
    );
  }

  /** The portfolio's P&L over each run of days in the measure's window, oldest first. */
  private window(portfolio: Portfolio, measure: any, length: number): number[] {
    const { method, window, confidence = 0.99 } = measure;
    const { days } = this.market;
    const pointAfter = this.afterRun(`${method} ${length}`);
    const pnlOver = (some: Day[]) =>
      some
        .slice(0, some.length - length + 1)
        .map((first) => pointAfter(first).value(portfolio) - this.now.value(portfolio));
    if (window.from)
      return pnlOver(days.filter(({ date }) => window.from <= date && date <= window.to));
    if (!window.worst) return pnlOver(days.slice(-window));

    // The first day of the history has no returns.
    const all = pnlOver(days.slice(1));
    const size = window.worst - length + 1;
    const periods = all.slice(size - 1).map((_, k) => all.slice(k, k + size));
    const ranked = periods.map((period) => ({ period, ...tails.sampleTail(period, confidence) }));
    return ranked.sort((a, b) => b.var - a.var || b.es - a.es)[0]!.period;
  }

  /** By the method and the length of the runs, and then by a run's first day. */
  private readonly afterRun = remembered((key: string) => {
    const [method, length] = key.split(' ');
    return remembered((first: Day) => {
      const from = this.market.days.indexOf(first);
      const run = this.market.days.slice(from, from + Number(length));
      return this.after(this.market.returnsOver(run, method === 'filtered'));
    });
  });

  private after(returns: number[]): Point {
    return new Point(this.reference, this.valuation, this.market.levelsAfter(returns));
  }
}

/** A daily covariance over this many days. */
function over(days: number, covariance: Matrix): Matrix {
  return covariance.map((row) => row.map((entry) => days * entry));
}

function capped(tail: tails.Tail, most: number): tails.Tail {
  return { var: Math.min(tail.var, most), es: Math.min(tail.es, most) };
}
