import {
  failure,
  success,
  type Entries,
  type FactorDefinition,
  type Result,
} from '@tailrace/basics';
import { levelOf } from '../combinators.ts';
import { tenorYears, YEARS_MAX } from '../fields.ts';
import { bootstrapped } from './bootstrap.ts';
import type { Curve, Pillar } from './curve.ts';
import { remembered } from './remembered.ts';

/** A curve through rate factors, each a zero rate or a par yield, in percent. */
export function buildCurve(name: string, members: Entries<FactorDefinition>): Result<Curve> {
  const quotes = [];
  for (const [factor, { tenor, quote }] of members) {
    if (tenor === undefined) return failure(`${factor} is on the curve ${name} but has no tenor`);
    const years = tenorYears(tenor);
    if (years === undefined) {
      return failure(`the tenor of ${factor} must be above 0 and at most ${YEARS_MAX}y`);
    }
    quotes.push({ factor, tenor, years, quote });
  }
  quotes.sort((a, b) => a.years - b.years || (a.factor < b.factor ? -1 : 1));

  const pillars: Pillar[] = [];
  for (const [i, { factor, tenor, years, quote }] of quotes.entries()) {
    const shorter = quotes[i - 1];
    if (shorter?.years === years) {
      return failure(`${shorter.factor} and ${factor} are both at ${tenor} on the curve ${name}`);
    }
    if (quote === 'par') pillars.push(bootstrapped(factor, years, pillars));
    else pillars.push({ years, zero: remembered(levelOf(factor, 0.01)) });
  }
  return success(pillars);
}
