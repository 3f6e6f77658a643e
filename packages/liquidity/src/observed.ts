// Estimates from a few weeks of daily observations, oldest first.

import { mean } from '@tailrace/basics';

export interface SpreadEstimate {
  readonly mean: number;
  /** Undefined for a single observation. */
  readonly deviation?: number;
}

export function estimateSpread(spreads: readonly number[]): SpreadEstimate | undefined {
  const count = spreads.length;
  if (count === 0) return undefined;
  const usual = mean(spreads);
  if (count === 1) return { mean: usual };
  const squares = spreads.reduce((sum, spread) => sum + (spread - usual) ** 2, 0);
  return { mean: usual, deviation: Math.sqrt(squares / (count - 1)) };
}

/** The median, which one expiry or index change does not inflate. */
export function usualVolume(volumes: readonly number[]): number | undefined {
  if (volumes.length === 0) return undefined;
  const sorted = volumes.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)]! + sorted[Math.ceil(middle)]!) / 2;
}
