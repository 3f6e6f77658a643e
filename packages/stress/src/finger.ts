import { failure, success, type Result } from '@tailrace/events';

export type Correlation<F> = (a: F, b: F) => number;

/** Enough to exhaust a double's digits. */
const BISECTIONS = 52;
const TARGET_TOLERANCE = 1e-6;

/**
 * Finger (1997): each member's standardised return zᵢ becomes zᵢ + c·z̄, rescaled to its old
 * variance, where z̄ is the members' average and c > −1 is chosen so that their average correlation
 * meets the target. The result is the correlation of real variables, so it is always valid.
 */
export function withAverageCorrelation<F>(
  base: Correlation<F>,
  members: readonly F[],
  target: number,
): Result<Correlation<F>> {
  const blend = blender(base, members);
  // c = (2t − 1)/(1 − t) covers c > −1 as t runs from 0 to 1.
  let [low, high] = [0, 1];
  for (let step = 0; step < BISECTIONS; step++) {
    const middle = (low + high) / 2;
    if (averageCorrelation(blend(middle), members) < target) low = middle;
    else high = middle;
  }

  const blended = blend(high);
  const reached = averageCorrelation(blended, members);
  if (Math.abs(reached - target) <= TARGET_TOLERANCE) return success(blended);
  return failure(`an average correlation of ${target} cannot be reached from the live ones`);
}

export function averageCorrelation<F>(correlation: Correlation<F>, members: readonly F[]): number {
  let total = 0;
  for (let i = 1; i < members.length; i++) {
    for (let j = 0; j < i; j++) total += correlation(members[i]!, members[j]!);
  }
  return (2 * total) / (members.length * (members.length - 1));
}

/** The correlations once each member is (1 − t)(zᵢ − z̄) + t·z̄, which t = ½ leaves as it was. */
function blender<F>(base: Correlation<F>, members: readonly F[]): (t: number) => Correlation<F> {
  const isMember = new Set(members);
  const covariances = new Map<F, number>();
  const withAverage = (factor: F): number => {
    let covariance = covariances.get(factor);
    if (covariance === undefined) {
      covariance = mean(members.map((member) => base(member, factor)));
      covariances.set(factor, covariance);
    }
    return covariance;
  };
  const averageVariance = mean(members.map(withAverage));

  return (t) => {
    const [own, shared] = [1 - t, 2 * t - 1];
    const bothBlended = (a: F, b: F): number =>
      own * own * base(a, b) +
      own * shared * (withAverage(a) + withAverage(b)) +
      shared * shared * averageVariance;
    const deviations = new Map(
      members.map((member) => [member, Math.sqrt(bothBlended(member, member))]),
    );
    const withOutsider = (member: F, outsider: F): number =>
      (own * base(member, outsider) + shared * withAverage(outsider)) / deviations.get(member)!;

    return (a, b) => {
      if (a === b) return 1;
      if (!isMember.has(a)) return isMember.has(b) ? withOutsider(b, a) : base(a, b);
      if (!isMember.has(b)) return withOutsider(a, b);
      return bothBlended(a, b) / (deviations.get(a)! * deviations.get(b)!);
    };
  };
}

function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}
