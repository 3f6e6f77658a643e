// The liquidity figures that limits watch, and their inputs.
import { heldMemo } from '@tailrace/basics';
import {
  isLiquidityFigure,
  type LiquidityFigure,
  type LiquidityGap,
  type ProposedTrade,
  type Scenario,
} from '@tailrace/events';
import type { Reading } from '@tailrace/limits';
import type { Figures, MarketFigures } from '../figures.ts';
import { accountsOf, type Accounts } from './accounts.ts';
import { costGaps, describeGaps, exitsOf, longestExit, totalCost } from './exits.ts';
import { callsOf, financingOf, fundingVarOf } from './funding.ts';
import { statedUnder } from './terms.ts';

/** A book as it is, or as it would be after these trades. */
type Proposed = Figures & { readonly trades?: readonly ProposedTrade[] };

/** What the known data adds up to, and what it lacks. */
interface Known extends Reading {
  readonly gaps: readonly LiquidityGap[];
}

/** With data missing, the rest still shows a breach, and anything less reads `unknown`. */
export function liquidityReading(
  at: MarketFigures,
  figures: Proposed,
  figure: LiquidityFigure,
  book: string,
  scenario?: Scenario,
): Reading {
  const read = (of: Proposed): Known =>
    isOfAssets(figure)
      ? assetFigure(at, of, figure, scenario)
      : fundingFigure(at, book, accountsOf(at, book, of.trades), figure);
  const { observed, gaps, doubt } = read(figures);
  const reading = { observed, doubt: describeGaps(gaps) ?? doubt };
  if (gaps.length === 0 || !figures.trades) return reading;

  // A trade that adds nothing for want of data would leave a figure that looks unchanged.
  const isBlind = figures.trades.some(({ symbol }) => gaps.some(({ of }) => of === symbol));
  return isBlind ? { ...reading, observed: null } : reading;
}

/** The symbols, besides its factors, whose ticks can change a book's liquidity figures. */
export function liquidityInputs(at: MarketFigures, book: string): string[] {
  const { state } = at;
  const { assets, funding } = watchedAt(at);
  if (!assets && !funding) return [];
  const symbols = state.books.positions(book).map(({ symbol }) => symbol);
  // Positions that cancel in the book are still in this list, and still move collateral.
  const behind = funding ? symbols.flatMap((symbol) => state.holdable(symbol)?.factors ?? []) : [];
  return [...symbols, ...behind];
}

const watchedAt = heldMemo(({ state }: MarketFigures) => {
  const { measure, scenario, limit } = state.catalogue.defined;
  const figures = [...limit.values()].map(({ figure }) => figure).filter(isLiquidityFigure);
  const isCharged = [...measure.values(), ...scenario.values()].some(({ liquidity }) => liquidity);
  return { assets: isCharged || figures.some(isOfAssets), funding: !figures.every(isOfAssets) };
});

type AssetFigure = 'liquidation-cost' | 'days-to-liquidate';

function isOfAssets(figure: LiquidityFigure): figure is AssetFigure {
  return figure === 'liquidation-cost' || figure === 'days-to-liquidate';
}

function assetFigure(
  at: MarketFigures,
  { portfolio }: Figures,
  figure: AssetFigure,
  scenario: Scenario | undefined,
): Known {
  const exits = exitsOf(at, portfolio, scenario?.liquidity);
  if (figure === 'days-to-liquidate') {
    const { days, gaps } = longestExit(exits);
    return { observed: days, gaps };
  }
  const { spread, impact } = totalCost(exits);
  return { observed: spread + impact, gaps: costGaps(exits) };
}

function fundingFigure(
  at: MarketFigures,
  book: string,
  accounts: Accounts,
  figure: Exclude<LiquidityFigure, AssetFigure>,
): Known {
  const { gaps } = accounts;
  const doubt = staleIn(at, book, accounts);
  const over = (what: 'cash' | 'capital', amount: number, lacks: typeof gaps): Known => {
    const stated = statedUnder(at.state, book, what);
    if (stated === undefined) return { observed: null, gaps: [...lacks, { what, of: book }] };
    // Running out of cash must breach, and JSON has no infinity.
    return { observed: amount / (stated || 1), gaps: lacks, doubt };
  };

  switch (figure) {
    case 'funding-var':
      return { observed: fundingVarOf(at, book, accounts).var, gaps, doubt };
    case 'cash-usage':
      return over('cash', fundingVarOf(at, book, accounts).var, gaps);
    case 'collateral-call': {
      const calls = callsOf(at, book, accounts);
      return { observed: calls.reduce((sum, { worstCall }) => sum + worstCall, 0), gaps, doubt };
    }
    case 'leverage': {
      const unpriced = gaps.filter(({ what }) => what === 'price');
      return over('capital', financingOf(at, accounts).gross, unpriced);
    }
  }
}

/** The check on every limit sees only net positions, and so misses those that cancel. */
function staleIn(
  at: MarketFigures,
  book: string,
  { byCounterparty }: Accounts,
): string | undefined {
  const net = new Set(at.book(book).portfolio.factors);
  const stale = byCounterparty
    .flatMap(({ factors }) => [...factors])
    .filter((factor) => factor.source.stale && !net.has(factor));
  const symbols = [...new Set(stale.map(({ symbol }) => symbol))];
  return symbols.length === 0 ? undefined : `the price of ${symbols.join(', ')} is stale`;
}
