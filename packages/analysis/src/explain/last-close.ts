import {
  isSame,
  pastAt,
  stateFrom,
  type Baseline,
  type RefitOutcome,
  type State,
} from '@tailrace/state';
import type { ReturnSeries } from '@tailrace/volatility';

/**
 * The state at the last close before this frame or, until there is one, at the first frame. It
 * borrows from the present one, so only read it, and discard it at the next close or restatement.
 */
export function stateAtLastClose(state: State, baseline: Baseline): State {
  const { market, lastClose } = state;
  const hasClosed = lastClose?.frame !== baseline.outline.lastClose?.frame;

  // These have the same bits as series built afresh from decades of closes, and cost nothing.
  const borrowed = (symbol: string, fit: RefitOutcome | undefined): ReturnSeries | undefined => {
    const now = market.factors.get(symbol)!;
    if (baseline.past || !isSame(now.fit, fit)) return undefined;
    return hasClosed ? now.series.beforeLastDay() : now.series;
  };
  return stateFrom(baseline.outline, pastAt(state, baseline), borrowed);
}
