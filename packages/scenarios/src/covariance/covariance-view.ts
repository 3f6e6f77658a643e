import { failure, success, weakMemo, type Result } from '@tailrace/basics';
import type { CorrelationOutcome } from '@tailrace/events';
import { liveFactors, type StressedFactor, type StressedMarket } from '../market.ts';
import type { Targets } from '../targets.ts';
import { against, averageCorrelation, type Correlations, type Covariance } from './correlations.ts';
import { ExactCorrelations } from './exact.ts';
import { withAverageCorrelation } from './finger.ts';
import type { CorrelationGroup } from './groups.ts';
import { pastCovariance } from './past.ts';

/** A book's factors, each once. */
export interface HeldFactors<F> {
  readonly factors: readonly F[];
  readonly factorIds: readonly number[];
}

interface Applied<F> {
  readonly groups: readonly (Omit<CorrelationGroup, 'members'> & { members: F[] })[];
  readonly averaged: Correlations<F>;
  readonly exact?: ExactCorrelations<F>;
}

/** One scenario's volatilities and correlations. */
export class CovarianceView<F extends StressedFactor> {
  private applied?: Result<Applied<F>>;
  /** By factor id. */
  private readonly isMember: Uint8Array;

  private constructor(
    private readonly targets: Targets,
    private readonly market: StressedMarket<F>,
    /** What the stated changes apply to: the live covariance, or a past period's. */
    readonly base: Covariance<F>,
    /** False for a factor that the past period has no returns for. */
    readonly covers: (factor: F) => boolean,
  ) {
    this.isMember = new Uint8Array(targets.groups.length > 0 ? market.factorCount : 0);
    for (const { members } of targets.groups)
      for (const { id } of liveFactors(market, members)) this.isMember[id] = 1;
  }

  static of<F extends StressedFactor>(
    targets: Targets,
    market: StressedMarket<F>,
    live: Covariance<F>,
  ): Result<CovarianceView<F>> {
    const { covariancePeriod } = targets;
    if (!covariancePeriod) return success(new CovarianceView(targets, market, live, () => true));
    const past = market.returnsIn(covariancePeriod);
    if (!past.ok) return failure(`covariance: ${past.reason}`);
    const { value } = past;
    const base = pastCovariance((factor: F) => value.of(factor));
    return success(new CovarianceView(targets, market, base, (factor) => value.isKnown(factor)));
  }

  readonly volatility = (factor: F): number =>
    this.base.volatility(factor) * (this.targets.volatilityMultiples.get(factor.symbol) ?? 1);

  /** Why the stated correlations cannot be reached, if they cannot. */
  get fault(): string | undefined {
    this.applied ??= this.applyGroups();
    return this.applied.ok ? undefined : this.applied.reason;
  }

  /** Books that can share a matrix get the same object. */
  correlationsAmong(held: HeldFactors<F>): Result<Correlations<F>> {
    const { correlations: base } = this.base;
    if (this.targets.groups.length === 0 || held.factorIds.length < 2) return success(base);
    const applied = (this.applied ??= this.applyGroups());
    // Among outsiders the averaged matrix is the base, to the bit.
    if (applied.ok && !applied.value.exact) return success(applied.value.averaged);
    if (!this.holdsMember(held.factorIds))
      return success(applied.ok ? applied.value.averaged : base);
    return applied.ok ? success(applied.value.exact!.among(held.factors)) : applied;
  }

  /** What the view does to a book's correlations, if anything. `stressed` is from `correlationsAmong`. */
  outcomesFor(held: HeldFactors<F>, stressed: Correlations<F>): CorrelationOutcome[] | undefined {
    if (held.factorIds.length < 2 || !this.holdsMember(held.factorIds)) return undefined;
    return this.outcomesOf(stressed).map((outcomeFor) => outcomeFor(held));
  }

  private holdsMember(ids: readonly number[]): boolean {
    const { isMember } = this;
    if (isMember.length > 0) for (const id of ids) if (isMember[id] === 1) return true;
    return false;
  }

  /** Books that share a matrix share this work too. */
  private readonly outcomesOf = weakMemo((stressed: Correlations<F>) => {
    const { correlations: base } = this.base;
    const { groups, exact: repair } = (this.applied as { value: Applied<F> }).value;
    return groups.map(({ among, members, exact }) => {
      const names = [...among];
      const [rowBefore, rowAfter] = [against(base, members), against(stressed, members)];
      // By factor id, and −1 until a book has asked.
      const shifts = new Float64Array(this.market.factorCount).fill(-1);
      for (const { id } of members) shifts[id] = 0;
      const largestShift = (held: HeldFactors<F>): number => {
        const { factorIds } = held;
        let largest = 0;
        for (let k = 0; k < factorIds.length; k++) {
          let shift = shifts[factorIds[k]!]!;
          if (shift < 0) {
            const factor = held.factors[k]!;
            shift = shifts[factor.id] = largestGap(rowAfter(factor), rowBefore(factor));
          }
          if (shift > largest) largest = shift;
        }
        return largest;
      };
      const [before, after] = [base, stressed].map((of) => averageCorrelation(of, members));
      return (held: HeldFactors<F>): CorrelationOutcome => ({
        among: names,
        before: before!,
        after: after!,
        outsiderShift: largestShift(held),
        repairedBy: exact && repair!.repairedBy > 0 ? repair!.repairedBy : undefined,
      });
    });
  });

  /** Averages first, in order, so where groups overlap the later one meets its target. */
  private applyGroups(): Result<Applied<F>> {
    const groups = this.targets.groups.map((group) => ({
      ...group,
      members: liveFactors(this.market, group.members),
    }));
    let averaged = this.base.correlations;
    for (const { among, members, to, exact } of groups) {
      const refuse = (why: string): Result<never> => failure(`among ${among.join(', ')}, ${why}`);
      if (members.length < 2) return refuse('fewer than two of them have a volatility');
      if (exact) continue;
      const next = withAverageCorrelation(averaged, members, to);
      if (!next.ok) return refuse(next.reason);
      averaged = next.value;
    }
    const stated = groups.filter(({ exact }) => exact);
    const exact = stated.length > 0 ? new ExactCorrelations(averaged, stated) : undefined;
    return success({ groups, averaged, exact });
  }
}

function largestGap(a: Float64Array, b: Float64Array): number {
  let largest = 0;
  for (let k = 0; k < a.length; k++) {
    const gap = Math.abs(a[k]! - b[k]!);
    if (gap > largest) largest = gap;
  }
  return largest;
}
