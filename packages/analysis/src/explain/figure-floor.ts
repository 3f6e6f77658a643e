// Most trades that a search tries are too small to cure a breach, and a book's worst days show that alone.
// A sample's VaR and ES are read off its worst losses, so leaving days out can only lower them. The risks
// that are not in VaR only add to the figure that a cure must bring down.
import { horizonScale, measureOf, ranksOf, worstOf, type Evaluation } from '@tailrace/evaluation';
import type { Measure } from '@tailrace/events';
import type { BookLimit } from '@tailrace/limits';
import { netQuantity } from '@tailrace/state';
import { estimateOf } from '../questions/estimated-figures.ts';

/** The least that `estimatedAfter` can give for the limit's figure, after a trade that is in its place. */
export type FigureFloor = (symbol: string, quantity: number) => number;

const NO_FLOOR: FigureFloor = () => -Infinity;

/** The floor is −Infinity unless the figure is an amount that is read straight off the ranks of past days. */
export function figureFloor(at: Evaluation, limit: BookLimit): FigureFloor {
  const { figure, unit } = limit;
  const measure = measureOf(at.state, limit);
  if (figure !== 'var' && figure !== 'es') return NO_FLOOR;
  if (unit !== undefined || !measure.ok || !isReadOffRanks(measure.value)) return NO_FLOOR;
  const figures = at.place(limit);
  const estimate = estimateOf(at, figures, measure.value);
  if (!estimate.ok || typeof estimate.value.losses === 'function') return NO_FLOOR;
  const { pnl, outcomes } = estimate.value.losses;
  const ranks = ranksOf(measure.value)(pnl.length);
  if (!outcomes || !ranks.ok) return NO_FLOOR;

  // The interval reaches some days beyond the tail, and a trade moves a few of those into it.
  const days = worstOf(pnl, ranks.value.count);
  const worst = days.map((day) => pnl[day]!);
  const { ids, weights } = figures.portfolio;
  const scale = horizonScale(measure.value);
  return (symbol, quantity) => {
    const traded = at.unit(symbol);
    // A foreign future that is traded today comes with cash, and so has another column.
    if (!traded.ok || traded.value.instrument.settlesDaily) return -Infinity;
    const held = weights[ids.indexOf(traded.value.id)];
    const column = outcomes.pnlOf(traded.value);
    if (held === undefined || !column) return -Infinity;
    const { entries } = column.vector;
    // Rounded as the shifted sums round it, so that each of these days has the same bits there.
    const weight = (netQuantity(held, quantity) - held) * column.scale;
    // Those days' P&L after the trade, by an insertion sort, since they are nearly in order already.
    for (let k = 0; k < days.length; k++) {
      const after = pnl[days[k]!]! + weight * entries[days[k]!]!;
      let place = k;
      for (; place > 0 && worst[place - 1]! > after; place--) worst[place] = worst[place - 1]!;
      worst[place] = after;
    }
    return scale * ranks.value.riskOf(worst)[figure];
  };
}

/** Whether its days are equally likely and the same for every portfolio, with nothing fitted or added to them. */
function isReadOffRanks(measure: Measure): boolean {
  const { method, window, decay, tail, relativeTo, scenarios, liquidity } = measure;
  if (method !== 'historical' && method !== 'filtered') return false;
  if (typeof window === 'object' && 'worst' in window) return false;
  return decay === undefined && relativeTo !== 'mean' && !tail && !scenarios && !liquidity;
}
