// How a factor has moved with the desk's other factors, for a crisis that has no data on it.
import { memo, type FactorDefinition, type FactorKind } from '@tailrace/basics';
import { MARKETS } from '@tailrace/crises';
import { sharedProducts, Vector, zeros, type SharedProducts } from '@tailrace/kernels';
import { solve, Matrix } from 'ml-matrix';
import { familyOf } from '../crisis-moves.ts';
import type { Universe } from '../selectors.ts';
import { changesOf, type Closes, type Sample } from './changes.ts';

/** How a factor moves with some others. `fittedChange` applies it. */
export interface FactorRegression {
  readonly drivers: readonly Driver[];
  /** It is an implied volatility that rises as these shares fall. */
  readonly followsFear: boolean;
}

export interface Driver {
  readonly symbol: string;
  readonly beta: number;
}

/**
 * Tried in turn, until one shows a relation. Weekly changes see through the hours between one
 * market's close and another's. Ten years find a share that has lately gone its own way, and single
 * days get the most from a young listing.
 */
const SAMPLES: readonly Sample[] = [
  { days: 750, span: 5 },
  { days: 2500, span: 5 },
  { days: 750, span: 1 },
];

/** A volatility falls back within weeks and a spread is marked late, so a month's change says more. */
const MONTHLY: Sample = { days: 2500, span: 20 };
const SAMPLES_BY_KIND: Partial<Record<FactorKind, readonly Sample[]>> = {
  volatility: [MONTHLY, ...SAMPLES],
  spread: [MONTHLY, ...SAMPLES],
};

/** A relation needs this many changes, this correlation, and this many standard errors. */
const [CHANGES_MIN, CORRELATION_MIN, STANDARD_ERRORS_MIN] = [15, 0.2, 3];

/**
 * Shares and bonds have risen together in some crises and parted in others. So a driver of an
 * unrelated kind must be all but the same thing, as gold is to a gold fund.
 */
const UNRELATED_CORRELATION_MIN = 0.8;

/** Volatilities and credit spreads follow shares, but a loose tie understates a crisis several times over. */
const TO_SHARES_CORRELATION_MIN = 0.6;

/** A driver of the factor's own kind is chosen unless another's correlation is this much higher. */
const OWN_KIND_MARGIN = 0.2;

/** On real crises more drivers did no better. The ridge keeps similar ones from offsetting each other. */
const [DRIVERS_MAX, RIDGE] = [3, 0.1];

/** A further driver may cost this share of the days that the fit rests on. */
const DAYS_LOST_SHARE_MAX = 0.1;

/** Of each kind, besides those on the factor's own curve. It bounds the work on a desk of many shares. */
const CANDIDATES_MAX = 40;

const MARKET_SYMBOLS = new Set(MARKETS.flatMap(({ symbols }) => symbols));

/** NaN on a day that has none. */
type Changes = Vector<Float64Array>;

interface Relation {
  readonly symbol: string;
  readonly kind: FactorKind;
  /** The size of the correlation. */
  readonly strength: number;
  readonly count: number;
  readonly changes: Changes;
}

/** The sum of each beta times its driver's change. All the changes are as `changeBetween` has them. */
export function fittedChange(
  { drivers, followsFear }: FactorRegression,
  factor: Pick<FactorDefinition, 'returns'>,
  changeIn: (driver: string) => number,
): number {
  const change = drivers.reduce((sum, { symbol, beta }) => sum + beta * changeIn(symbol), 0);
  // A volatility rises in step with a long fall. Compounded, autumn 2008 would multiply it by eight.
  return followsFear && factor.returns !== 'absolute' && change > 0 ? Math.log1p(change) : change;
}

export function totalBeta(drivers: readonly Driver[]): number {
  return drivers.reduce((sum, { beta }) => sum + beta, 0);
}

/** Regressions through the origin on the closes so far. Discard it at the next close. */
export class CoMovement {
  /** A factor's series has one close for each closed day, and NaN where there was no quote. */
  constructor(
    private readonly universe: Universe,
    private readonly seriesOf: (symbol: string) => Closes,
  ) {}

  /** Fits any factor on the best of the `moved` ones. Undefined if none has moved with it. */
  fitsOn(moved: readonly string[]): (symbol: string) => FactorRegression | undefined {
    const definitionOf = (symbol: string): FactorDefinition => this.universe.get(symbol)!;
    const sorted = moved.toSorted();
    const byKind = groupBy(sorted, (symbol) => definitionOf(symbol).kind);
    const byFamily = groupBy(sorted, (symbol) => familyOf(definitionOf(symbol)));
    byFamily.delete(undefined);
    byKind.delete('external');
    const common = [...byKind.values()].flatMap(shortlist);

    return (symbol) => {
      const factor = definitionOf(symbol);
      if (factor.kind === 'external') return undefined;
      const candidates = new Set([...(byFamily.get(familyOf(factor)) ?? []), ...common]);
      candidates.delete(symbol);
      return this.fit(symbol, [...candidates]);
    };
  }

  /** The factor's latest daily changes, oldest first. NaN where it has none. */
  dailyChanges(symbol: string, days: number): Float64Array {
    return this.changes(symbol, { days, span: 1 }).slice();
  }

  private fit(symbol: string, candidates: readonly string[]): FactorRegression | undefined {
    const { kind } = this.universe.get(symbol)!;
    for (const sample of SAMPLES_BY_KIND[kind] ?? SAMPLES) {
      const vectorOf = this.vectorsIn(sample);
      const own = vectorOf(symbol);
      if (own.entries.every(Number.isNaN)) continue;
      const others = candidates.map(vectorOf);
      const relations: Relation[] = [];
      for (const [k, products] of sharedProducts(own, others).entries()) {
        const [other, changes] = [candidates[k]!, others[k]!];
        const otherKind = this.universe.get(other)!.kind;
        const [strength, { count }] = [strengthOf(products), products];
        if (
          strength >= correlationNeeded(kind, otherKind) &&
          isSignificant(strength, count, sample)
        )
          relations.push({ symbol: other, kind: otherKind, strength, count, changes });
      }
      if (relations.length === 0) continue;
      const { chosen, common } = chooseDrivers(kind, own, relations);
      const drivers = regress(common, chosen);
      const isOnShares = kind === 'volatility' && chosen[0]!.kind === 'equity';
      return { drivers, followsFear: isOnShares && totalBeta(drivers) < 0 };
    }
    return undefined;
  }

  private readonly vectorsIn = memo((sample: Sample) =>
    memo((symbol: string) => new Vector(this.changes(symbol, sample))),
  );

  private changes(symbol: string, sample: Sample): Float64Array {
    return changesOf(this.seriesOf(symbol), this.universe.get(symbol)!, sample);
  }
}

function groupBy<K>(symbols: readonly string[], keyOf: (symbol: string) => K): Map<K, string[]> {
  const groups = new Map<K, string[]>();
  for (const symbol of symbols) {
    const key = keyOf(symbol);
    if (!groups.get(key)?.push(symbol)) groups.set(key, [symbol]);
  }
  return groups;
}

/** The well-known markets, and then an even spread of the rest. */
function shortlist(symbols: readonly string[]): string[] {
  const others = symbols.filter((symbol) => !MARKET_SYMBOLS.has(symbol));
  const stride = Math.ceil(others.length / CANDIDATES_MAX);
  return [
    ...symbols.filter((symbol) => MARKET_SYMBOLS.has(symbol)),
    ...others.filter((_, k) => k % stride === 0),
  ];
}

function correlationNeeded(kind: FactorKind, driver: FactorKind): number {
  if (kind === driver) return CORRELATION_MIN;
  // A volatility's move in a crisis is out of all proportion to a price's.
  if (driver === 'volatility') return Infinity;
  const followsShares = (kind === 'volatility' || kind === 'spread') && driver === 'equity';
  return followsShares ? TO_SHARES_CORRELATION_MIN : UNRELATED_CORRELATION_MIN;
}

function strengthOf({ aa, ab, bb }: SharedProducts): number {
  return ab === 0 ? 0 : Math.abs(ab) / Math.sqrt(aa * bb);
}

/** Overlapping changes over h days count as one in (2h² + 1)/3h, by Bartlett's formula. */
function isSignificant(strength: number, count: number, { span }: Sample): boolean {
  const independent = (count * 3 * span) / (2 * span * span + 1);
  const tStatistic = strength * Math.sqrt(independent / Math.max(1 - strength ** 2, 0));
  return independent >= CHANGES_MIN && tStatistic >= STANDARD_ERRORS_MIN;
}

/**
 * The most correlated, and the next best of its kind. `common` is the factor's own changes on the days
 * that all the chosen have.
 */
function chooseDrivers(
  kind: FactorKind,
  own: Changes,
  relations: Relation[],
): { chosen: Relation[]; common: Changes } {
  const score = (each: Relation): number =>
    each.strength + (each.kind === kind ? OWN_KIND_MARGIN : 0);
  const [best, ...others] = relations.sort((a, b) => score(b) - score(a)) as [
    Relation,
    ...Relation[],
  ];
  const chosen = [best];
  let common = onDaysOf(best.changes, own);
  for (const other of others) {
    if (chosen.length === DRIVERS_MAX) break;
    if (other.kind !== best.kind) continue;
    const { count } = sharedProducts(common, [other.changes])[0]!;
    if (count < (1 - DAYS_LOST_SHARE_MAX) * best.count) continue;
    chosen.push(other);
    common = onDaysOf(other.changes, common);
  }
  return { chosen, common };
}

/** The changes, less those on the days that `other` has none for. */
function onDaysOf({ entries: other }: Changes, { entries: changes }: Changes): Changes {
  const kept = zeros(changes.length);
  for (let k = 0; k < kept.length; k++) kept[k] = Number.isNaN(other[k]) ? NaN : changes[k]!;
  return new Vector(kept);
}

/**
 * The ridge sets the drivers' proportions. Least squares on that mix then sets the scale, so that a
 * crisis is not shrunk, and one driver gives the plain beta.
 */
function regress(common: Changes, drivers: readonly Relation[]): Driver[] {
  const all = [...drivers.map(({ changes }) => changes), common];
  const products = drivers.map(({ changes }) =>
    sharedProducts(onDaysOf(common, changes), all).map(({ ab }) => ab),
  );
  const among = new Matrix(products.map((row) => row.slice(0, -1)));
  const withOwn = Matrix.columnVector(products.map((row) => row.at(-1)!));
  const ridge = Matrix.diag(among.diag()).mul(RIDGE);
  const mix = solve(Matrix.add(among, ridge), withOwn, true);
  const scale = mix.dot(withOwn) / mix.dot(among.mmul(mix));
  return drivers.map(({ symbol }, i) => ({ symbol, beta: scale * mix.get(i, 0) }));
}
