// What a limit on a bucket of a sensitivity reads.
import { didYouMean, isDate, weakMemo, type FactorKind } from '@tailrace/basics';
import type { BucketedFigure, Watched } from '@tailrace/events';
import type { Reading } from '@tailrace/limits';
import { pairOf } from '@tailrace/pricing';
import type { Basis } from '../basis/basis.ts';
import type { DeskState } from '../basis/rows.ts';
import type { Stages } from '../stages.ts';
import { bucketsOf, CONSTANT_RATES, type Bucket } from '../sums/buckets.ts';
import type { Portfolio } from '../sums/portfolio.ts';

export type Bucketed = Watched & { readonly figure: BucketedFigure };

/** The whole of `dv01` and of `vega` are among the Greeks. */
export function isBucketed(subject: Watched): subject is Bucketed {
  return subject.bucket !== undefined || ['cs01', 'fx'].includes(subject.figure);
}

export function bucketReading(at: Stages, subject: Bucketed, portfolio: Portfolio): Reading {
  const doubt = faultInName(at, subject);
  if (doubt !== undefined) return { observed: null, doubt };
  const buckets = bucketsOf(at, portfolio, subject.figure);
  return { observed: Math.abs(sumOf(buckets.filter(countsIn(subject, buckets)))) };
}

/** What a part of a portfolio adds to the figure. It is negative if the part leans the other way. */
export function bucketContribution(
  at: Stages,
  subject: Bucketed,
  whole: Portfolio,
): (part: Portfolio) => number {
  const buckets = bucketsOf(at, whole, subject.figure);
  const counts = countsIn(subject, buckets);
  const side = Math.sign(sumOf(buckets.filter(counts)));
  return (part) => side * sumOf(bucketsOf(at, part, subject.figure).filter(counts));
}

/** Which buckets make up the figure of a portfolio that has these. */
function countsIn({ figure, bucket }: Bucketed, all: readonly Bucket[]): (each: Bucket) => boolean {
  if (bucket !== undefined) return ({ name, group }) => name === bucket || group === bucket;
  if (figure !== 'fx') return () => true;
  // Basel's net open position: the currencies held long or those held short, whichever are more.
  const side = sumOf(all) < 0 ? -1 : 1;
  const names = new Set(all.filter(({ amount }) => side * amount > 0).map(({ name }) => name));
  return ({ name }) => names.has(name);
}

function sumOf(buckets: readonly Bucket[]): number {
  return buckets.reduce((sum, { amount }) => sum + amount, 0);
}

/** Only a definition changes the names, and that brings a new basis. */
const knownNames = weakMemo<Basis, Partial<Record<BucketedFigure, ReadonlySet<string>>>>(
  () => ({}),
);

/** A misspelt bucket would read 0 for ever. */
function faultInName({ state, basis }: Stages, { figure, bucket }: Bucketed): string | undefined {
  if (bucket === undefined) return undefined;
  const known = (knownNames(basis)[figure] ??= new Set(namesOf(state, figure)));
  // An expiry that nothing has yet may be traded tomorrow.
  const [, underlying, expiry] = (figure === 'vega' && /^(.+) (\S+)$/.exec(bucket)) || [];
  if (known.has(bucket) || (expiry && isDate(expiry) && known.has(underlying!))) return undefined;
  return `there is no ${NAMED[figure]} called ${bucket}${didYouMean(bucket, known)}`;
}

const NAMED: Record<BucketedFigure, string> = {
  dv01: 'rate factor or curve',
  cs01: 'spread factor, or bond with a spread of its own,',
  vega: "option's underlying",
  fx: 'foreign currency',
};

function namesOf(state: DeskState, figure: BucketedFigure): string[] {
  const { defined, settings } = state.catalogue;
  const ofKinds = (...kinds: FactorKind[]): string[] =>
    [...defined.factor].filter(([, { kind }]) => kinds.includes(kind)).map(([name]) => name);
  const instruments = [...defined.instrument];
  switch (figure) {
    case 'dv01':
      return ofKinds('rate')
        .flatMap((name) => [name].concat(defined.factor.get(name)!.curve ?? []))
        .concat(CONSTANT_RATES);
    case 'cs01':
      return instruments
        .flatMap(([name, terms]) =>
          'spread' in terms && typeof terms.spread === 'number' ? name : [],
        )
        .concat(ofKinds('spread'));
    case 'vega': {
      const underlyings = instruments.flatMap(([name]) => state.holdable(name)?.underlying ?? []);
      // A volatility factor is a bucket only of sensitivities, and not of the options that it prices.
      const given = instruments.flatMap(([, terms]) =>
        terms.kind === 'sensitivities' ? terms.factors.map(([name]) => name) : [],
      );
      const volatilities = ofKinds('volatility').filter((name) => given.includes(name));
      // An option counts under its curve, and never under a point of it or a contract on it.
      const prices = ofKinds('equity', 'fx', 'commodity').filter(
        (name) =>
          !state.holdable(name)?.local.quotation && defined.factor.get(name)!.tenor === undefined,
      );
      return [...underlyings, ...volatilities, ...prices];
    }
    case 'fx':
      return ofKinds('fx')
        .flatMap((name) => pairOf(name, defined.factor.get(name)!) ?? [])
        .flatMap(({ base, quote }) => [base, quote])
        .filter((currency) => currency !== settings.currency.toUpperCase());
  }
}
