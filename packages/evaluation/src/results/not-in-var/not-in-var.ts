// The risks that a VaR or an ES leaves out, each with an estimate of its size. docs/not-in-var.md
// gives the method.
import { weakMemo } from '@tailrace/basics';
import { totalNotInVar, type Measure, type RiskNotInVar } from '@tailrace/events';
import { studentTail } from '@tailrace/measures';
import { dealingOf } from '../../liquidity/dealing.ts';
import type { Stages } from '../../stages.ts';
import type { Portfolio } from '../../sums/portfolio.ts';
import { DEGREES_OF_FREEDOM } from './calibration.ts';
import type { Severity } from './estimate.ts';
import { pricingRisks } from './pricing-risks.ts';
import { unseenMoveRisks } from './unseen-moves.ts';

interface Found {
  readonly severity: Severity;
  readonly risks: readonly RiskNotInVar[];
  readonly most: number;
}

/** A book's limit and its quality mostly ask for the same. Each measure has severities of its own. */
const latest = new WeakMap<Portfolio, Found>();

/** The largest first, at the measure's confidence and horizon. `observed` gives the figure itself. */
export function risksNotInVar(
  at: Stages,
  portfolio: Portfolio,
  measure: Measure,
  figure: 'var' | 'es',
  observed: () => number,
): readonly RiskNotInVar[] {
  const severity = severitiesOf(measure)[figure];
  let found = latest.get(portfolio);
  if (found?.severity !== severity) {
    const all = unseenMoveRisks(at, portfolio, measure, severity);
    if (all.push(...pricingRisks(at, portfolio, severity)) === 0) return all;
    all.sort((a, b) => b.amount - a.amount);
    latest.set(portfolio, (found = { severity, risks: all, most: mostToLose(at, portfolio) }));
  }

  const { risks, most } = found;
  if (most === Infinity) return risks;
  const share = (most - Math.max(0, observed())) / totalNotInVar(risks);
  if (share >= 1) return risks;
  return share > 0 ? risks.map((risk) => ({ ...risk, amount: share * risk.amount })) : [];
}

export const severitiesOf = weakMemo(
  ({ confidence, horizon: days }: Measure): Record<'var' | 'es', Severity> => {
    const tail = studentTail(1, confidence, DEGREES_OF_FREEDOM);
    return { var: { deviations: tail.var, days }, es: { deviations: tail.es, days } };
  },
);

/** A book that has only bought, and owes nothing, can lose no more than it is worth. */
function mostToLose({ state, instruments }: Stages, { ids, weights }: Portfolio): number {
  if (weights.some((quantity) => quantity < 0)) return Infinity;
  let worth = 0;
  for (const [k, id] of ids.entries()) {
    const { symbol, instrument, factors, value } = instruments.priced(id);
    const canTurnNegative = instrument.isStatic && factors[0]?.returns === 'absolute';
    if (canTurnNegative || !dealingOf(state, symbol).isPaidFor) return Infinity;
    if (factors.length > 0 || !instrument.isStatic) worth += weights[k]! * value;
  }
  return worth;
}
