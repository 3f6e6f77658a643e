// Implied volatilities by tenor and moneyness. Total variance σ²T is linear in both between the points,
// and the volatility is flat outside them.
import {
  failure,
  success,
  type Entries,
  type FactorDefinition,
  type Result,
} from '@tailrace/basics';
import { zeros } from '@tailrace/kernels';
import { byTenor, type AtTenor } from '../tenors.ts';

/** A full grid of factors, in percent. */
export interface Surface {
  /** Strike over the underlying's price, lowest first. */
  readonly moneyness: readonly number[];
  /** Shortest first, each with a factor for every moneyness. */
  readonly rows: readonly Readonly<{ years: number; factors: readonly string[] }>[];
}

/** A factor with no moneyness is at the money. */
export function buildSurface(name: string, members: Entries<FactorDefinition>): Result<Surface> {
  const [other] = members.find(([, { kind }]) => kind !== 'volatility') ?? [];
  if (other) return failure(`${other} is on the surface ${name}, so its kind must be volatility`);

  const moneynessOf = ({ moneyness = 1 }: FactorDefinition): number => moneyness;
  const moneyness = [...new Set(members.map(([, each]) => moneynessOf(each)))].sort(
    (a, b) => a - b,
  );
  const columns: AtTenor[][] = [];
  for (const each of moneyness) {
    const inColumn = members.filter(([, definition]) => moneynessOf(definition) === each);
    const column = byTenor(`the surface ${name} at ${percent(each)}`, inColumn);
    if (!column.ok) return column;
    columns.push(column.value);
  }

  for (const { years, tenor } of columns.flat()) {
    const hole = columns.findIndex((column) => !column.some((point) => point.years === years));
    if (hole < 0) continue;
    const place = `${tenor} and ${percent(moneyness[hole]!)}`;
    return failure(`the surface ${name} has a hole at ${place}; every tenor needs every moneyness`);
  }
  const rows = columns[0]!.map(({ years }, i) => ({
    years,
    factors: columns.map((column) => column[i]!.factor),
  }));
  return success({ moneyness, rows });
}

function percent(fraction: number): string {
  return `${Number((100 * fraction).toPrecision(12))}%`;
}

/** A volatility as a fraction, with its derivatives. */
export interface SmilePoint {
  readonly volatility: number;
  /** By the underlying's price, and then by each of the smile's factors. */
  readonly slopes: number[];
  /** The second derivative by the price. */
  readonly bend: number;
}

/**
 * The volatility of one strike and expiry, as the underlying's price slides it across the surface. Any
 * moneyness is within reach of a shock, so it rests on whole rows: the two around its expiry, or the nearest.
 * Its arguments are the price, and then the levels of `factors`.
 */
export class Smile {
  readonly factors: readonly string[];
  private readonly moneyness: readonly number[];
  /** Each row's share of the variance, with the step from percent to a fraction. */
  private readonly nearWeight: number;
  private readonly farWeight: number;
  /** Where the far row starts among the arguments. The near row starts at 1. */
  private readonly far: number;

  constructor(
    { moneyness, rows }: Surface,
    private readonly strike: number,
    years: number,
  ) {
    const far = rows.find((row) => row.years >= years) ?? rows.at(-1)!;
    const near = years < far.years ? rows[rows.indexOf(far) - 1] : undefined;
    const nearShare = near ? (far.years - years) / (far.years - near.years) : 0;
    this.moneyness = moneyness;
    this.factors = near ? [...near.factors, ...far.factors] : far.factors;
    this.far = near ? 1 + moneyness.length : 1;
    this.nearWeight = near ? (1e-4 * nearShare * near.years) / years : 0;
    this.farWeight = near ? (1e-4 * (1 - nearShare) * far.years) / years : 1e-4;
  }

  value(x: readonly number[]): number {
    const m = this.moneynessAt(x[0]!);
    const low = this.columnBelow(m);
    const high = this.columnAfter(low);
    const [atLow, atHigh] = [this.varianceIn(low, x), this.varianceIn(high, x)];
    return Math.sqrt(atLow + this.share(m, low, high) * (atHigh - atLow));
  }

  values(
    paths: readonly Float64Array[],
    points: number,
    volatilities = zeros(points),
  ): Float64Array {
    const { far, moneyness } = this;
    const prices = paths[0]!;
    // Most points lie between the same two columns, so the columns are found once for each run of points.
    for (let k = 0; k < points;) {
      let m = this.moneynessAt(prices[k]!);
      const low = this.columnBelow(m);
      const high = this.columnAfter(low);
      const [nearLows, farLows] = [paths[1 + low]!, paths[far + low]!];
      const [nearHighs, farHighs] = [paths[1 + high]!, paths[far + high]!];
      const from = low === 0 ? 0 : moneyness[low]!;
      const to = low === high ? Infinity : moneyness[high]!;
      do {
        const atLow = this.variance(nearLows[k]!, farLows[k]!);
        const atHigh = this.variance(nearHighs[k]!, farHighs[k]!);
        volatilities[k] = Math.sqrt(atLow + this.share(m, low, high) * (atHigh - atLow));
      } while (++k < points && (m = this.moneynessAt(prices[k]!)) >= from && m < to);
    }
    return volatilities;
  }

  /** At a point of the grid the slope by price is the mean of its two sides. */
  point(x: readonly number[]): SmilePoint {
    const volatility = this.value(x);
    const slopes = new Array<number>(1 + this.factors.length).fill(0);
    if (volatility === 0) return { volatility, slopes, bend: 0 };

    const price = x[0]!;
    const m = this.moneynessAt(price);
    const low = this.columnBelow(m);
    const high = this.columnAfter(low);
    const add = (place: number, weight: number): void => {
      slopes[place]! += (weight * Math.max(0, x[place]!)) / volatility;
    };
    const share = this.share(m, low, high);
    add(1 + low, (1 - share) * this.nearWeight);
    add(1 + high, share * this.nearWeight);
    add(this.far + low, (1 - share) * this.farWeight);
    add(this.far + high, share * this.farWeight);

    const column = this.moneyness[low]!;
    if (m < column || price <= 0) return { volatility, slopes, bend: 0 };
    const skew = m > column ? this.skew(low, x) : (this.skew(low - 1, x) + this.skew(low, x)) / 2;
    const byPrice = (slopes[0] = (-skew * m) / (2 * price * volatility));
    return { volatility, slopes, bend: (-2 * byPrice) / price - (byPrice * byPrice) / volatility };
  }

  /** A price at or below zero lies beyond the highest moneyness. */
  private moneynessAt(price: number): number {
    return price > 0 ? this.strike / price : Infinity;
  }

  /** The last column at or below the moneyness, or else the first. */
  private columnBelow(m: number): number {
    const { moneyness } = this;
    let column = 0;
    // Counting has no branch to mispredict, and a surface has few columns.
    for (let i = 1; i < moneyness.length; i++) column += +(moneyness[i]! <= m);
    return column;
  }

  private columnAfter(column: number): number {
    return Math.min(column + 1, this.moneyness.length - 1);
  }

  private share(m: number, low: number, high: number): number {
    const from = this.moneyness[low]!;
    return low === high || m < from ? 0 : (m - from) / (this.moneyness[high]! - from);
  }

  /** The variance's slope by moneyness, from a column to the next. */
  private skew(column: number, x: readonly number[]): number {
    const { moneyness } = this;
    if (column < 0 || column === moneyness.length - 1) return 0;
    const rise = this.varianceIn(column + 1, x) - this.varianceIn(column, x);
    return rise / (moneyness[column + 1]! - moneyness[column]!);
  }

  private varianceIn(column: number, x: readonly number[]): number {
    return this.variance(x[1 + column]!, x[this.far + column]!);
  }

  /** A shock can take a point below zero, which squaring must not turn into a volatility. */
  private variance(near: number, far: number): number {
    const [a, b] = [near < 0 ? 0 : near, far < 0 ? 0 : far];
    return this.nearWeight * a * a + this.farWeight * b * b;
  }
}
