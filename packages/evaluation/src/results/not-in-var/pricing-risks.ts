// The risks that VaR leaves out because of how an instrument is priced.
import { memo, weakMemo } from '@tailrace/basics';
import type { RiskNotInVar } from '@tailrace/events';
import type { Basis } from '../../basis/basis.ts';
import type { Stages } from '../../stages.ts';
import type { Portfolio } from '../../sums/portfolio.ts';
import { ConstantInputs } from './constant-inputs.ts';
import type { Holding, Severity } from './estimate.ts';
import { sharedFactorRisks } from './shared-factors.ts';

const NONE: readonly never[] = [];

/** What an adverse move of this severity in each of them would cost. It needs no VaR. */
export function pricingRisks(
  at: Stages,
  portfolio: Portfolio,
  severity: Severity,
): readonly RiskNotInVar[] {
  const derivatives = at.basis.isTimeless ? NONE : derivativesIn(at, portfolio);
  if (derivatives.length === 0) return NONE;
  return [
    ...constantInputsIn(at.basis)(severity.deviations)(severity.days).of(at, derivatives),
    ...sharedFactorRisks(at, portfolio, derivatives, severity),
  ];
}

const constantInputsIn = weakMemo(() =>
  memo((deviations: number) => memo((days: number) => new ConstantInputs({ deviations, days }))),
);

/** By instrument id: whether it is priced by a model, as shares and cash are not. */
const modelledIn = weakMemo<Basis, (boolean | undefined)[]>(() => []);

function derivativesIn({ basis, instruments }: Stages, { ids, weights }: Portfolio): Holding[] {
  const { names } = basis.rows;
  const isModelled = modelledIn(basis);
  while (isModelled.length < names.length) isModelled.push(undefined);
  const found: Holding[] = [];
  for (let k = 0; k < ids.length; k++) {
    const id = ids[k]!;
    isModelled[id] ??= !instruments.priced(id).instrument.isStatic && !names[id]!.isCashOnly;
    if (isModelled[id]) found.push({ unit: instruments.priced(id), quantity: weights[k]! });
  }
  return found;
}
