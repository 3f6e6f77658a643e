// A factor's return over each run of consecutive days. `into` has an entry for each run, and the
// run at k begins on day k.
import type { ReturnKind } from '@tailrace/basics';
import { runsOfResiduals } from '@tailrace/kernels';
import { keptShare, LEVEL_SHARE_MIN } from './returns.ts';
import type { VarianceModel } from './variance-model.ts';

/** Relative returns compound, and the other kinds add up. */
export function plainRuns(
  kind: ReturnKind,
  returns: Float64Array,
  runDays: number,
  into: Float64Array,
): Float64Array {
  const compounds = kind === 'relative';
  for (let first = 0; first < into.length; first++) {
    let total = compounds ? 1 : 0;
    for (let day = first; day < first + runDays; day++)
      total = compounds ? total * keptShare(returns[day]!) : total + returns[day]!;
    into[first] = compounds ? total - 1 : total;
  }
  return into;
}

export interface FilteredDays {
  /** Each day's return over the volatility forecast before it. */
  readonly residuals: Float64Array;
  /** 0 on a holiday, which leaves the variance as it was. */
  readonly isTraded: Uint8Array;
}

/**
 * Each day's return is its residual times the volatility so far, which starts at `volatility` and
 * takes the model's step on that return (Barone-Adesi, Giannopoulos and Vosper, 1999).
 */
export function filteredRuns(
  { kind, model }: { readonly kind: ReturnKind; readonly model: VarianceModel },
  volatility: number,
  { residuals, isTraded }: FilteredDays,
  runDays: number,
  into: Float64Array,
): Float64Array {
  const keptMin = kind === 'relative' ? LEVEL_SHARE_MIN : undefined;
  return runsOfResiduals({ model, volatility, runDays, keptMin }, residuals, isTraded, into);
}
