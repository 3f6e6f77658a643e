// Cash that collateral can call for, after the Counterparty Risk Management Policy Group (1999).
import type { Collateral } from '@tailrace/events';
import { worstSubset } from './worst-subset.ts';

/** How the caller measures its positions, of whatever type they are. The covariance is over one day. */
export interface RiskModel<Positions> {
  merge(parts: readonly Positions[]): Positions;
  valueAtRisk(positions: Positions, days: number): number;
  covariance(a: Positions, b: Positions): number;
}

/** All that a desk holds with one counterparty. */
export interface Account<Positions> {
  readonly collateral: Collateral;
  readonly positions: Positions;
}

export interface FundingDays {
  /** By how much a receipt may lag the payment that it offsets. */
  readonly delay: number;
  readonly horizon: number;
}

export interface FundingVar {
  /** Paid over the delay, before anything has come in. */
  readonly timing: number;
  /** Paid over the horizon, net of what two-way agreements bring in. */
  readonly mismatch: number;
  /** The larger of the two, and its days. */
  readonly var: number;
  readonly days: number;
}

export function fundingVar<P>(
  accounts: readonly Account<P>[],
  { delay, horizon }: FundingDays,
  risk: RiskModel<P>,
): FundingVar {
  const under = (terms: Collateral): P[] =>
    accounts.filter(({ collateral }) => collateral === terms).map(({ positions }) => positions);
  const [twoWay, oneWay] = [under('two-way'), under('one-way')];
  const timing = worstPayment([...twoWay, ...oneWay], delay, risk);
  const mismatch = worstPayment([risk.merge(twoWay), ...oneWay], horizon, risk);
  const isTiming = timing > mismatch;
  return { timing, mismatch, var: isTiming ? timing : mismatch, days: isTiming ? delay : horizon };
}

/**
 * What a counterparty could ask for if a downgrade ended all credit: what the desk would owe it
 * after a loss. What others owe the desk is no help, since their collateral cannot be passed on.
 */
export function collateralCall(value: number, loss = 0): number {
  return Math.max(0, loss - value);
}

/**
 * Losses are paid and gains bring nothing, so the worst payment is the VaR of the accounts that lose
 * together. Covariances find them, but miss short options: each alone, and all, are tried too.
 */
function worstPayment<P>(accounts: readonly P[], days: number, risk: RiskModel<P>): number {
  const covariance = accounts.map((a) => accounts.map((b) => risk.covariance(a, b)));
  const together = worstSubset(covariance).map((i) => accounts[i]!);
  const candidates = [risk.merge(together), risk.merge(accounts), ...accounts];
  return Math.max(0, ...candidates.map((positions) => risk.valueAtRisk(positions, days)));
}
