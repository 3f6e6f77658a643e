// What a scenario does to returns and to their covariance, from docs/stress.md.
import { CholeskyDecomposition, Matrix as Dense, solve } from 'ml-matrix';
import { sum, type Levels, type Market, type Matrix } from './market.ts';

/** Each factor's entry in the desk file. */
type Factors = Record<string, any>;

/** μ₀: each factor's return under the whole of the scenario. */
export function movesOf(scenario: any, market: Market, factors: Factors): number[] {
  const { symbols, levels } = market;
  const live = market.covariance();
  const moved: Levels = {};

  if (scenario.from) {
    const [from, to] = [scenario.from, scenario.to].map(
      (date) => market.days.findLast((day) => day.date <= date)!.closes,
    ) as [Levels, Levels];
    for (const symbol of symbols) {
      const move = market.returnBetween(symbol, from[symbol]!, to[symbol]!);
      moved[symbol] = market.levelAfter(symbol, move);
    }
  }
  for (const [curve, slope] of Object.entries<string>(scenario.twist ?? {})) {
    for (const symbol of select(curve, factors)) {
      const { tenor } = factors[symbol];
      const years = parseFloat(tenor) / (tenor.endsWith('m') ? 12 : 1);
      const share = Math.max(0, Math.min(1, (years - 2) / 8)) - 0.5;
      moved[symbol] = levels[symbol]! + (share * parseFloat(slope)) / 100;
    }
  }
  for (const [selector, move] of weakestFirst(scenario.moves)) {
    for (const symbol of select(selector, factors)) {
      const [level, size, i] = [levels[symbol]!, parseFloat(move), symbols.indexOf(symbol)];
      if (move.endsWith('sd'))
        moved[symbol] = market.levelAfter(symbol, size * Math.sqrt(live[i]![i]!));
      else if (move.endsWith('abs')) moved[symbol] = level + size;
      else if (move.endsWith('bp')) moved[symbol] = level + size / 100;
      else if (selector !== 'kind:fx') moved[symbol] = level * multipleOf(move);
      else moved[symbol] = level * multipleOf(move) ** factors[symbol].foreignSide;
    }
  }

  const returns = symbols.map((symbol) =>
    market.returnBetween(symbol, levels[symbol]!, moved[symbol] ?? levels[symbol]!),
  );
  if (scenario.others !== 'predicted') return returns;

  // Kupiec's regression: Σ(all, moved) · Σ(moved, moved)⁻¹ · r(moved).
  const places = Object.keys(moved).map((symbol) => symbols.indexOf(symbol));
  const stated = Dense.columnVector(places.map((i) => returns[i]!));
  const weights = solve(among(live, places), stated).getColumn(0);
  return live.map((row) => sum(places.map((i, k) => row[i]! * weights[k]!)));
}

/** Σ₀ over all the factors. A stated pair may leave it invalid, which `isValid` tells. */
export function covarianceOf(scenario: any, market: Market, factors: Factors): Matrix {
  const { symbols } = market;
  const base = scenario.covariance
    ? pastCovariance(market, scenario.covariance)
    : market.covariance();

  const multiples: Levels = {};
  for (const [selector, move] of weakestFirst(scenario.volatility))
    for (const symbol of select(selector, factors)) multiples[symbol] = multipleOf(move);
  const volatilities = symbols.map((each, i) => Math.sqrt(base[i]![i]!) * (multiples[each] ?? 1));

  let correlations = correlationsOf(base);
  for (const view of scenario.correlation ?? []) {
    if (Array.isArray(view)) {
      const [i, j] = [symbols.indexOf(view[0]), symbols.indexOf(view[1])];
      correlations[i]![j] = correlations[j]![i] = view[2];
    } else {
      const members = new Set<string>(view.among.flatMap((each: string) => select(each, factors)));
      const places = [...members].map((symbol) => symbols.indexOf(symbol));
      correlations = withAverage(correlations, places, view.to);
    }
  }
  return correlations.map((row, i) => row.map((x, j) => volatilities[i]! * x * volatilities[j]!));
}

export const isValid = (covariance: Matrix) =>
  new CholeskyDecomposition(symmetric(correlationsOf(covariance))).isPositiveDefinite();

/** The rows and columns at these places. */
export const among = (matrix: Matrix, places: number[]): Matrix =>
  symmetric(places.map((i) => places.map((j) => matrix[i]![j]!)));

/** A book's own stated loss, or else the sum of those under it. */
export function statedLoss({ loss = {} }: any, book: string): number {
  if (book in loss) return loss[book];
  const paths = Object.keys(loss).filter((path) => isWithin(path, book));
  const topmost = paths.filter((path) => !paths.some((up) => up !== path && isWithin(path, up)));
  return sum(topmost.map((path) => loss[path]));
}

export const isWithin = (path: string, book: string) =>
  book === 'total' || `${path}/`.startsWith(`${book}/`);

/** An option's implied volatility after a share of the scenario's view on it. */
export function impliedVolatilityOf({ impliedVolatility = {} }: any, share: number) {
  return (underlying: string, volatility: number): number => {
    const move: string | undefined = impliedVolatility[underlying];
    if (move === undefined) return volatility;
    const change = move.endsWith('abs')
      ? parseFloat(move) / 100
      : volatility * (multipleOf(move) - 1);
    return volatility + share * change;
  };
}

function multipleOf(move: string): number {
  if (move.startsWith('x')) return Number(move.slice(1));
  return move.endsWith('log') ? Math.exp(parseFloat(move)) : 1 + parseFloat(move) / 100;
}

function select(selector: string, factors: Factors): string[] {
  return Object.keys(factors).filter((symbol) => {
    const { kind = 'equity', curve, tags = [] } = factors[symbol];
    const names = [symbol, `kind:${kind}`, `curve:${curve}`];
    return [...names, ...tags.map((tag: string) => `tag:${tag}`)].includes(selector);
  });
}

/** A symbol beats a tag or a curve, which beats a kind. */
function weakestFirst(views: Record<string, string> = {}) {
  const rank = (selector: string) => (/^kind:/.test(selector) ? 0 : /:/.test(selector) ? 1 : 2);
  return Object.entries(views).sort(([a], [b]) => rank(a) - rank(b));
}

function pastCovariance({ days, symbols }: Market, { from, to }: any): Matrix {
  const period = days.filter(({ date }) => from <= date && date <= to);
  const entry = (i: number, j: number) =>
    sum(period.map(({ returns }) => returns[i]! * returns[j]!)) / period.length;
  return symbols.map((_, i) => symbols.map((_, j) => entry(i, j)));
}

/** Finger's method: each member's standardised return gains c times the members' average. */
function withAverage(correlations: Matrix, members: number[], target: number): Matrix {
  const mixed = (matrix: Matrix, places: number[], c: number) => {
    const mix = Dense.eye(matrix.length);
    for (const i of places)
      for (const j of places) mix.set(i, j, mix.get(i, j) + c / places.length);
    return correlationsOf(mix.mmul(new Dense(matrix)).mmul(mix.transpose()).to2DArray());
  };
  const [inGroup, count] = [among(correlations, members), members.length];
  const averageAt = (c: number) =>
    (sum(mixed(inGroup, [...members.keys()], c).flat()) - count) / (count * (count - 1));
  let [low, high] = [-1, 1000];
  while (high - low > 1e-12) {
    const middle = (low + high) / 2;
    if (averageAt(middle) > target) high = middle;
    else low = middle;
  }
  return mixed(correlations, members, high);
}

const correlationsOf = (covariance: Matrix): Matrix =>
  covariance.map((row, i) =>
    row.map((entry, j) => entry / Math.sqrt(covariance[i]![i]! * covariance[j]![j]!)),
  );

/** The decompositions want symmetry to the last bit. */
const symmetric = (matrix: Matrix): Matrix =>
  matrix.map((row, i) => row.map((entry, j) => (entry + matrix[j]![i]!) / 2));
