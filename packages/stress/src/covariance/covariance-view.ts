import { failure, memo, success, type CorrelationOutcome, type Result } from '@tailrace/events';
import { liveFactors, type StressedFactor, type StressedMarket } from '../market.ts';
import type { Targets } from '../targets.ts';
import { against, averageCorrelation, type Correlations, type Covariance } from './correlations.ts';
import { ExactCorrelations } from './exact.ts';
import { withAverageCorrelation } from './finger.ts';
import type { CorrelationGroup } from './groups.ts';
import { pastCovariance } from './past.ts';

/** What a view does to the correlations of one book's factors. */
export interface StressedCorrelations<F> {
  readonly correlations: Correlations<F>;
  readonly outcomes?: CorrelationOutcome[];
}

/** A book's factors. It is asked the same questions as every other book, and may remember the answers. */
export interface HeldFactors<F> {
  readonly factors: Iterable<F>;
  readonly hasSeveralFactors: boolean;
  someFactor(test: (factor: F) => boolean): boolean;
  /** At least 0. */
  largestOverFactors(figure: (factor: F) => number): number;
}

interface Applied<F> {
  readonly groups: readonly (Omit<CorrelationGroup, 'members'> & { members: F[] })[];
  readonly averaged: Correlations<F>;
  readonly exact?: ExactCorrelations<F>;
}

/** One scenario's volatilities and correlations. */
export class CovarianceView<F extends StressedFactor> {
  private applied?: Result<Applied<F>>;
  private readonly members: ReadonlySet<string>;

  private constructor(
    private readonly targets: Targets,
    private readonly market: StressedMarket<F>,
    /** What the stated changes apply to: the live covariance, or a past period's. */
    readonly base: Covariance<F>,
    /** False for a factor that the past period has no returns for. */
    readonly covers: (factor: F) => boolean,
  ) {
    this.members = new Set(targets.groups.flatMap(({ members }) => members));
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

  private readonly isMember = ({ symbol }: F): boolean => this.members.has(symbol);

  correlationsAmong(held: HeldFactors<F>): Result<StressedCorrelations<F>> {
    const isReached =
      this.members.size > 0 && held.hasSeveralFactors && held.someFactor(this.isMember);
    if (!isReached) return success({ correlations: this.base.correlations });
    this.applied ??= this.applyGroups();
    if (!this.applied.ok) return this.applied;

    const { averaged, exact } = this.applied.value;
    const correlations = exact?.among([...held.factors]) ?? averaged;
    const outcomes = this.outcomesOf(correlations).map((outcomeFor) => outcomeFor(held));
    return success({ correlations, outcomes });
  }

  /** Books that share a matrix share this work too. */
  private readonly outcomesOf = memo((stressed: Correlations<F>) => {
    const { correlations: base } = this.base;
    const { groups, exact: repair } = (this.applied as { value: Applied<F> }).value;
    return groups.map(({ among, members, exact }) => {
      const isMember = new Set(members);
      const names = [...among];
      const [rowBefore, rowAfter] = [against(base, members), against(stressed, members)];
      const shiftOf = (other: F): number =>
        isMember.has(other) ? 0 : largestGap(rowAfter(other), rowBefore(other));
      const [before, after] = [base, stressed].map((of) => averageCorrelation(of, members));
      return (held: HeldFactors<F>): CorrelationOutcome => ({
        among: names,
        before: before!,
        after: after!,
        outsiderShift: held.largestOverFactors(shiftOf),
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
