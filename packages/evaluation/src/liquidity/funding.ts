// The cash that a book's counterparties could call for, and how far it is leveraged.
import type { LiquidityAnswer, LiquidityGap } from '@tailrace/events';
import { collateralCall, fundingVar, type FundingVar, type RiskModel } from '@tailrace/liquidity';
import { netted } from '@tailrace/state';
import type { Stages } from '../stages.ts';
import { covarianceOf, liveMoments } from '../sums/linear-risk.ts';
import { Portfolio } from '../sums/portfolio.ts';
import { sizeOf } from '../sums/position-size.ts';
import { momentsOver, withinPremium } from '../tails/horizon.ts';
import { tailOf } from '../tails/quadratic.ts';
import type { Accounts } from './accounts.ts';
import { dealingOf } from './dealing.ts';
import { needsClosing } from './exits.ts';
import { marketsAt } from './markets.ts';
import { fundingOf } from './terms.ts';

type Call = LiquidityAnswer['funding']['counterparties'][number];

export function fundingVarOf(at: Stages, book: string, { accounts }: Accounts): FundingVar {
  const terms = fundingOf(at.state, book);
  return fundingVar(accounts, terms, riskAt(at, terms.confidence));
}

export function callsOf(at: Stages, book: string, { accounts }: Accounts): Call[] {
  const { confidence, horizon } = fundingOf(at.state, book);
  const risk = riskAt(at, confidence);
  return accounts.map(({ counterparty, collateral, positions }) => {
    const value = positions.held
      .filter(({ symbol }) => !dealingOf(at.state, symbol).isSecurity)
      .reduce((sum, { quantity, unit }) => sum + quantity * unit.value, 0);
    const loss = Math.max(0, risk.valueAtRisk(positions, horizon));
    const [owed, worstCall] = [collateralCall(value), collateralCall(value, loss)];
    return { counterparty, collateral, value, var: loss, owed, worstCall };
  });
}

export interface Financing {
  readonly gross: number;
  /** Of the positions that have one. */
  readonly haircuts: number;
  readonly gaps: readonly LiquidityGap[];
}

/** An option counts at its delta or its premium, whichever is larger. */
export function financingOf(at: Stages, { byCounterparty }: Accounts): Financing {
  let [gross, haircuts] = [0, 0];
  const gaps: LiquidityGap[] = [];
  for (const { symbol, quantity } of byCounterparty.flatMap(({ held }) => held)) {
    if (!needsClosing(at, symbol)) continue;
    const { size, haircut } = marketsAt(at)(symbol);
    const delta = dealingOf(at.state, symbol).isGeared ? sizeOf(at, { symbol, quantity: 1 }) : 0;
    const amount = Math.abs(quantity) * Math.max(size, delta);
    gross += amount;
    if (haircut === undefined) gaps.push({ what: 'haircut', of: symbol });
    else haircuts += haircut * amount;
  }
  return { gross, haircuts, gaps };
}

/** Delta-gamma, as in a scenario's VaR: it needs no history, and is quick enough for every frame. */
function riskAt(at: Stages, confidence: number): RiskModel<Portfolio> {
  return {
    merge: (parts) => Portfolio.of(at, netted(parts.flatMap(({ positions }) => positions))),
    valueAtRisk: (portfolio, days) => {
      const tail = tailOf(momentsOver(liveMoments(at, portfolio), days), confidence);
      return withinPremium(at, portfolio, tail, 0).var;
    },
    covariance: (a, b) => covarianceOf(at, a, b),
  };
}
