// How large a set of moves is, on a scale that means the same for one factor and for a thousand.
//
// The Mahalanobis distance does not: an ordinary day's grows with the root of the number of factors,
// and an estimated matrix has directions with next to no variance, in which any round-number shock is
// hundreds of deviations away. So the moves are looked at only in a few ways that can be estimated
// well, and the largest counts. None exceeds the Mahalanobis distance, which is still the
// answer for up to three factors.
import { dot } from '@tailrace/basics';
import { varianceUnder, type Correlations, type Covariance } from './covariance/correlations.ts';
import { principalComponents } from './principal-moves.ts';

/** Such as level, slope and curvature; or shares, rates and the dollar. */
const COMPONENTS_MAX = 3;

/** The main components of this many, evenly chosen, are as good as those of them all. */
const DECOMPOSED_FACTORS_MAX = 200;

/** Factors that all but repeat each other are taken to be at least this far apart. */
const EIGENVALUE_MIN = 0.01;

/** A book's variance is at least this share of what it would be with no correlation. */
const BOOK_VARIANCE_SHARE_MIN = 1e-6;

/** A run of days counts only if this share of the factors was quoted at both ends. */
const QUOTED_SHARE_MIN = 0.8;

/** Weights on the factors' standardised moves, and the standard deviation of their sum. */
interface Axis {
  readonly weights: Float64Array;
  readonly deviation: number;
}

export interface Yardstick {
  /** Each factor's daily standard deviation. */
  readonly volatilities: readonly number[];
  readonly components: readonly Axis[];
  /** The combination that the book is exposed to. */
  readonly book: Axis;
}

/** One factor's return in each of some cases, and NaN where it has none. */
export type ReturnsOf = (place: number) => ArrayLike<number>;

/** Makes yardsticks on one covariance. `exposures` are the book's P&L for a unit return of each factor. */
export function yardsticksOn<F extends { readonly id: number }>({
  volatility,
  correlations,
}: Covariance<F>): (factors: readonly F[], exposures: readonly number[]) => Yardstick {
  // The scenarios of one test mostly move the same factors.
  const known = new Map<string, Axis[]>();
  return (factors, exposures) => {
    const key = factors.map(({ id }) => id).join();
    if (!known.has(key)) known.set(key, mainComponents(factors, correlations));
    const volatilities = factors.map(volatility);
    const risks = exposures.map((exposure, place) => exposure * volatilities[place]!);
    return {
      volatilities,
      components: known.get(key)!,
      book: bookAxis(factors, risks, correlations),
    };
  };
}

function mainComponents<F>(factors: readonly F[], { correlation }: Correlations<F>): Axis[] {
  const stride = Math.ceil(factors.length / DECOMPOSED_FACTORS_MAX);
  const chosen = factors.filter((_, place) => place % stride === 0);
  return principalComponents(chosen, correlation)
    .sort((a, b) => b.eigenvalue - a.eigenvalue)
    .slice(0, COMPONENTS_MAX)
    .map(({ eigenvalue, axis }) => ({
      weights: Float64Array.from(factors, (_, at) => (at % stride === 0 ? axis[at / stride]! : 0)),
      deviation: Math.sqrt(Math.max(eigenvalue, EIGENVALUE_MIN)),
    }));
}

/** `risks` are the book's P&L for one standard deviation of each factor. */
function bookAxis<F>(
  factors: readonly F[],
  risks: readonly number[],
  correlations: Correlations<F>,
): Axis {
  const held = factors.filter((_, place) => risks[place] !== 0);
  const heldRisks = risks.filter((risk) => risk !== 0);
  const variance = held.length > 0 ? varianceUnder(correlations, held, heldRisks) : 0;
  const least = BOOK_VARIANCE_SHARE_MIN * dot(risks, risks);
  return { weights: Float64Array.from(risks), deviation: Math.sqrt(Math.max(variance, least)) };
}

/**
 * The size of each case's moves, in daily standard deviations: the largest of the moves along a main
 * component, along the book's own combination, of the typical factor, and of the one that moves most.
 * That last is marked down, as among many factors some one always moves far. NaN where too few
 * factors have a return.
 */
export function sizesOf(yardstick: Yardstick, returnsOf: ReturnsOf, cases: number): Float64Array {
  const { volatilities, components, book } = yardstick;
  const axes = [book, ...components];
  const { along, squares, largest, quoted } = tally(volatilities, axes, returnsOf, cases);
  const isWhole = components.length === volatilities.length;
  const markdown = 1 + Math.log(volatilities.length);
  return quoted.map((count, k) => {
    if (count < QUOTED_SHARE_MIN * volatilities.length) return NaN;
    const [ofBook, ...main] = axes.map(
      ({ deviation }, a) => deviation && along[a]![k]! / deviation,
    );
    const typical = Math.sqrt(squares[k]! / count);
    const ofMain = isWhole ? Math.hypot(...main) : Math.max(...main.map(Math.abs));
    return Math.max(ofMain, Math.abs(ofBook!), typical, largest[k]! / markdown);
  });
}

/** Sums over the factors' standardised returns, by case. */
function tally(
  volatilities: readonly number[],
  axes: readonly Axis[],
  returnsOf: ReturnsOf,
  cases: number,
): { along: Float64Array[] } & Record<'squares' | 'largest' | 'quoted', Float64Array> {
  const zeros = (): Float64Array => new Float64Array(cases);
  const [along, squares, largest, quoted, moves] = [
    axes.map(zeros),
    zeros(),
    zeros(),
    zeros(),
    zeros(),
  ];
  for (const [place, volatility] of volatilities.entries()) {
    const returns = returnsOf(place);
    for (let k = 0; k < cases; k++) {
      const isQuoted = Number.isFinite(returns[k]);
      const move = (moves[k] = isQuoted ? returns[k]! / volatility : 0);
      if (isQuoted) quoted[k]! += 1;
      squares[k]! += move * move;
      largest[k] = Math.max(largest[k]!, Math.abs(move));
    }
    for (const [a, { weights }] of axes.entries()) {
      const [weight, sums] = [weights[place]!, along[a]!];
      if (weight !== 0) for (let k = 0; k < cases; k++) sums[k]! += weight * moves[k]!;
    }
  }
  return { along, squares, largest, quoted };
}
