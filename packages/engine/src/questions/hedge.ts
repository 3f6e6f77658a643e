import type { Hedge, ProposedTrade } from '@tailrace/events';
import type { Evaluation } from '../evaluate/evaluation.ts';
import { Portfolio } from '../evaluate/portfolio.ts';
import { emptyHolding } from '../state/holding.ts';
import { figuresAfter } from './proposal.ts';

/** A sample's VaR is jagged in the quantity, so a coarse scan first finds the valley to refine. */
const SCAN_STEPS_EACH_WAY = 6;
const REFINEMENTS = 20;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** The quantity of one instrument that leaves the book with the least headline VaR after the trades. */
export function bestHedge(
  at: Evaluation,
  book: string,
  trades: readonly ProposedTrade[],
  symbol: string,
): Hedge {
  const [, measure] = at.state.catalogue.headline;
  const none = (reason: string): Hedge => ({ symbol, book, quantity: null, var: null, reason });
  const traded = figuresAfter(at, book, trades);
  const unhedged = traded.measure(measure);
  if (unhedged.var === null) return none(unhedged.reason!);

  const alone = [1, -1].map((quantity) => {
    return (
      at.figuresOf(Portfolio.of(at, [{ ...emptyHolding(symbol), quantity }])).measure(measure)
        .var ?? 0
    );
  });
  const perUnit = Math.min(...alone.filter((risk) => risk > 0));
  if (perUnit === Infinity) return none('it has no measurable risk to hedge with');

  // Beyond this the hedge alone has twice the book's risk, so it cannot lower it.
  const step = (2 * Math.abs(unhedged.var)) / perUnit / SCAN_STEPS_EACH_WAY;
  let best = { quantity: 0, var: unhedged.var };
  const riskAt = (quantity: number): number => {
    const hedged = figuresAfter(at, book, [...trades, { book, symbol, quantity }]);
    const risk = hedged.measure(measure).var ?? Infinity;
    if (risk < best.var) best = { quantity, var: risk };
    return risk;
  };
  for (let i = 1; i <= SCAN_STEPS_EACH_WAY; i++) [i * step, -i * step].forEach(riskAt);
  goldenSection(riskAt, best.quantity - step, best.quantity + step);
  // Closing the position can be a perfect hedge, which a search only comes near.
  const held = traded.portfolio.held.filter((position) => position.symbol === symbol);
  riskAt(held.reduce((sum, { quantity }) => sum - quantity, 0));
  return { symbol, book, ...best };
}

function goldenSection(f: (x: number) => number, from: number, to: number): void {
  let [far, near] = [from, to];
  let inner = far + GOLDEN * (near - far);
  let lowest = f(inner);
  for (let i = 0; i < REFINEMENTS; i++) {
    const probe = far + GOLDEN * (inner - far);
    const value = f(probe);
    if (value < lowest) [near, inner, lowest] = [inner, probe, value];
    else [far, near] = [near, probe];
  }
}
