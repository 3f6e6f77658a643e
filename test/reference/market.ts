// Levels, returns, volatilities and correlations, written out from "Returns and volatility" in
// docs/methods.md. Every variance here is an EWMA.
import type { Prices } from '../testing/history.ts';

export type Levels = Record<string, number>;
export type Matrix = number[][];
export type ReturnKind = 'relative' | 'log' | 'absolute';

export interface FactorModel {
  returns: ReturnKind;
  /** The decay of the factor's own variance. */
  lambda: number;
}

/** A closed day. Each list has one entry for each of the market's `symbols`. */
export interface Day {
  date: string;
  closes: Levels;
  returns: number[];
  isQuoted: boolean[];
  /** The forecasts made before the day. */
  volatilities: number[];
}

const WARM_UP_RETURNS = 20;
const RESIDUAL_MAX = 20;

export const sum = (amounts: number[]) => amounts.reduce((total, amount) => total + amount, 0);

export class Market {
  readonly symbols: string[];
  readonly days: Day[] = [];
  /** The latest price of each factor. */
  readonly levels: Levels = {};
  lastClose: Levels = {};
  /** τ, for each factor that has been quoted since the last close. */
  private elapsed: Levels = {};
  private closingVariances: number[];
  private closingQ: Matrix;

  /** `lambda` is the desk's decay, which the correlations use. */
  constructor(
    { dates, closes }: Prices,
    private readonly models: Record<string, FactorModel>,
    private readonly lambda: number,
  ) {
    this.symbols = Object.keys(models);
    this.closingQ = this.symbols.map(() => this.symbols.map(() => 0));
    this.closingVariances = this.symbols.map((symbol) => {
      const quotes = closes[symbol]!.filter((close) => close !== null);
      const squares = quotes
        .slice(1, 1 + WARM_UP_RETURNS)
        .map((close, day) => this.returnBetween(symbol, quotes[day]!, close) ** 2);
      return sum(squares) / squares.length;
    });
    for (const [day, date] of dates.entries()) {
      for (const symbol of this.symbols) {
        const close = closes[symbol]![day] ?? null;
        if (close !== null) this.quote(symbol, close, 1);
      }
      this.close(date);
    }
  }

  quote(symbol: string, price: number, elapsed: number) {
    this.levels[symbol] = price;
    // A factor's first quote brings no return.
    if (symbol in this.lastClose) this.elapsed[symbol] = elapsed;
  }

  close(date: string) {
    for (const symbol of Object.keys(this.elapsed)) this.elapsed[symbol] = 1;
    const closes = { ...this.levels };
    const volatilities = this.closingVariances.map(Math.sqrt);
    const isQuoted = this.symbols.map((symbol) => symbol in this.elapsed);
    this.days.push({ date, closes, returns: this.returnsToday(), isQuoted, volatilities });
    [this.closingVariances, this.closingQ] = [this.variances(), this.q()];
    this.lastClose = closes;
    this.elapsed = {};
  }

  /** Each factor's own volatility, around the correlations of Q. */
  covariance(): Matrix {
    const [q, variances] = [this.q(), this.variances()];
    const scales = variances.map((variance, i) => Math.sqrt(variance / q[i]![i]!));
    return q.map((row, i) => row.map((entry, j) => scales[i]! * entry * scales[j]!));
  }

  /**
   * Each factor's return over consecutive past days. Filtered, a day's is rescaled from the volatility
   * of that day to the volatility so far, which starts at today's and follows the rescaled returns.
   */
  returnsOver(run: Day[], isFiltered: boolean): number[] {
    return this.variances().map((today, i) => {
      const { returns: kind, lambda } = this.models[this.symbols[i]!]!;
      let [variance, total] = [today, 0];
      for (const { returns, volatilities, isQuoted } of run) {
        const residual = Math.max(
          -RESIDUAL_MAX,
          Math.min(RESIDUAL_MAX, returns[i]! / volatilities[i]!),
        );
        const move = isFiltered ? Math.sqrt(variance) * residual : returns[i]!;
        if (isQuoted[i]) variance = lambda * variance + (1 - lambda) * move * move;
        total += kind === 'relative' ? (1 + total) * move : move;
      }
      return total;
    });
  }

  levelsAfter(returns: number[]): Levels {
    const levels: Levels = {};
    for (const [i, symbol] of this.symbols.entries())
      levels[symbol] = this.levelAfter(symbol, returns[i]!);
    return levels;
  }

  levelAfter(symbol: string, move: number): number {
    const [level, { returns }] = [this.levels[symbol]!, this.models[symbol]!];
    if (returns === 'absolute') return level + move;
    return level * (returns === 'log' ? Math.exp(move) : 1 + move);
  }

  returnBetween(symbol: string, from: number, to: number): number {
    const { returns } = this.models[symbol]!;
    if (returns === 'absolute') return to - from;
    return returns === 'log' ? Math.log(to / from) : to / from - 1;
  }

  isAbsolute(symbol: string): boolean {
    return this.models[symbol]!.returns === 'absolute';
  }

  private returnsToday(): number[] {
    return this.symbols.map((symbol) =>
      symbol in this.elapsed
        ? this.returnBetween(symbol, this.lastClose[symbol]!, this.levels[symbol]!)
        : 0,
    );
  }

  /** σ² = (1 − τ)σ₀² + τλσ₀² + (1 − λ)r² */
  private variances(): number[] {
    return this.returnsToday().map((r, i) => {
      const symbol = this.symbols[i]!;
      const [tau, { lambda }] = [this.elapsed[symbol] ?? 0, this.models[symbol]!];
      return (1 - tau + tau * lambda) * this.closingVariances[i]! + (1 - lambda) * r * r;
    });
  }

  /** Qᵢⱼ = aᵢaⱼQᵢⱼ(last close) + (1 − λ)rᵢrⱼ */
  private q(): Matrix {
    const { lambda } = this;
    const r = this.returnsToday();
    const a = this.symbols.map((each) => Math.sqrt(1 - (this.elapsed[each] ?? 0) * (1 - lambda)));
    return this.closingQ.map((row, i) =>
      row.map((entry, j) => a[i]! * a[j]! * entry + (1 - lambda) * r[i]! * r[j]!),
    );
  }
}
