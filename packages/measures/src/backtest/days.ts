/** A day's P&L on unchanged positions, and the figures that were forecast before it. */
export interface BacktestDay {
  readonly pnl: number;
  readonly var: number;
  readonly es: number | null;
}

export interface ExceptionCount {
  readonly days: number;
  readonly exceptions: number;
  readonly confidence: number;
}

/** A loss equal to VaR is not one, so a riskless book has none. */
export function isException(day: BacktestDay): boolean {
  return -day.pnl > day.var;
}
