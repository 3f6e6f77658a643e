import { success, type Entries, type FactorDefinition, type Result } from '@tailrace/basics';
import { levelOf } from '../combinators.ts';
import { byTenor } from '../tenors.ts';
import { bootstrapped } from './bootstrap.ts';
import type { Curve, Pillar } from './curve.ts';
import { remembered } from './remembered.ts';

/** A curve through rate factors, each a zero rate, a par yield or a par swap rate, in percent. */
export function buildCurve(name: string, members: Entries<FactorDefinition>): Result<Curve> {
  const points = byTenor(`the curve ${name}`, members);
  if (!points.ok) return points;

  const pillars: Pillar[] = [];
  for (const { factor, years, definition } of points.value) {
    const { quote = 'zero' } = definition;
    if (quote === 'zero') pillars.push({ years, zero: remembered(levelOf(factor, 0.01)) });
    else pillars.push(bootstrapped(factor, years, quote, pillars));
  }
  return success(pillars);
}
