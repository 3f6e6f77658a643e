import {
  failure,
  success,
  type Entries,
  type FactorDefinition,
  type Result,
} from '@tailrace/basics';
import { tenorYears, YEARS_MAX } from './fields.ts';

/** A factor's place on a curve or a surface. */
export interface AtTenor {
  readonly factor: string;
  readonly definition: FactorDefinition;
  readonly tenor: string;
  readonly years: number;
}

/** The factors of `place`, such as "the curve USD", shortest first. Only a spot price may be at 0d. */
export function byTenor(
  place: string,
  members: Entries<FactorDefinition>,
  { allowsSpot = false } = {},
): Result<AtTenor[]> {
  const points: AtTenor[] = [];
  for (const [factor, definition] of members) {
    const { tenor } = definition;
    if (tenor === undefined) return failure(`${factor} is on ${place} but has no tenor`);
    const years = allowsSpot && parseFloat(tenor) === 0 ? 0 : tenorYears(tenor);
    if (years === undefined) {
      return failure(`the tenor of ${factor} must be above 0 and at most ${YEARS_MAX}y`);
    }
    points.push({ factor, definition, tenor, years });
  }
  points.sort((a, b) => a.years - b.years || (a.factor < b.factor ? -1 : 1));

  for (const [i, { factor, tenor, years }] of points.entries()) {
    const shorter = points[i - 1];
    if (shorter?.years === years) {
      return failure(`${shorter.factor} and ${factor} are both at ${tenor} on ${place}`);
    }
  }
  return success(points);
}
