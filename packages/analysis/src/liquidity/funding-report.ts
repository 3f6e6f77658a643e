import {
  accountsOf,
  callsOf,
  describeGaps,
  financingOf,
  fundingOf,
  fundingVarOf,
  statedUnder,
  type Evaluation,
} from '@tailrace/evaluation';
import type { LiquidityAnswer, LiquidityGap } from '@tailrace/events';

/** Each figure is null if it lacks any of its inputs, which the gaps name. */
export function fundingReport(
  at: Evaluation,
  book: string,
): { funding: LiquidityAnswer['funding']; gaps: LiquidityGap[] } {
  const { confidence, delay, horizon } = fundingOf(at.state, book);
  const cash = statedUnder(at.state, book, 'cash') ?? null;
  const capital = statedUnder(at.state, book, 'capital') ?? null;
  const accounts = accountsOf(at, book);
  const isComplete = accounts.gaps.length === 0;
  const need = isComplete ? fundingVarOf(at, book, accounts) : undefined;
  const counterparties = callsOf(at, book, accounts);
  const called = (key: 'owed' | 'worstCall'): number | null =>
    isComplete ? counterparties.reduce((sum, call) => sum + call[key], 0) : null;

  const financing = financingOf(at, accounts);
  const gross = accounts.gaps.some(({ what }) => what === 'price') ? null : financing.gross;
  const haircuts = gross === null || financing.gaps.length > 0 ? null : financing.haircuts;

  const gaps = [...accounts.gaps, ...financing.gaps];
  if (cash === null) gaps.push({ what: 'cash', of: book });
  if (capital === null) gaps.push({ what: 'capital', of: book });
  const funding = {
    confidence,
    delay,
    horizon,
    cash,
    timingVar: need?.timing ?? null,
    mismatchVar: need?.mismatch ?? null,
    var: need?.var ?? null,
    days: need?.days ?? null,
    ratio: ratio(cash, need?.var ?? null),
    owed: called('owed'),
    worstCall: called('worstCall'),
    counterparties: counterparties.sort((a, b) => b.worstCall - a.worstCall),
    capital,
    gross,
    leverage: ratio(gross, capital),
    haircuts,
    leverageMax: ratio(gross, haircuts),
    reason: describeGaps(gaps),
  };
  return { funding, gaps };
}

function ratio(amount: number | null, base: number | null): number | null {
  return amount === null || !base ? null : amount / base;
}
