import type { TestResult } from '../significance.ts';
import { tidy } from '../counting.ts';
import { christoffersen, kupiec, type Christoffersen } from './coverage.ts';
import { countExceptions, isException, type BacktestDay } from './days.ts';
import { esTest, type EsTest } from './shortfall.ts';
import { quantileLoss } from './quantile-loss.ts';
import { rollingLight, type RollingLight } from './rolling-light.ts';
import { trafficLight, type TrafficLight } from './traffic-light.ts';

/** Plain JSON. What the days cannot define is null. */
export interface BacktestScore {
  readonly days: number;
  readonly exceptions: number;
  /** Exceptions per day. */
  readonly rate: number | null;
  /** The number of exceptions that a correct model has on average. */
  readonly expected: number;
  readonly kupiec: TestResult | null;
  readonly christoffersen: Christoffersen | null;
  readonly trafficLight: TrafficLight | null;
  readonly rollingLight: RollingLight | null;
  readonly esTest: EsTest | null;
  readonly quantileLoss: number | null;
}

/**
 * Every backtest of one measure, on days in date order. A day whose P&L or VaR is not finite is
 * left out, and the worst window's `end` is still an index into the days as given.
 */
export function scoreBacktest(days: readonly BacktestDay[], confidence: number): BacktestScore {
  const indices = [...days.keys()].filter((i) => Number.isFinite(days[i]!.pnl + days[i]!.var));
  const scored = indices.map((i) => days[i]!);
  const flags = scored.map(isException);
  const count = countExceptions(flags, confidence);
  const rolling = rollingLight(flags, confidence);
  const es = esTest(scored, confidence);
  const loss = quantileLoss(scored, confidence);
  return {
    days: count.days,
    exceptions: count.exceptions,
    rate: count.days > 0 ? count.exceptions / count.days : null,
    expected: tidy(count.days * (1 - confidence)),
    kupiec: count.days > 0 ? kupiec(count) : null,
    christoffersen: count.days > 1 ? christoffersen(flags, confidence) : null,
    trafficLight: count.days > 0 ? trafficLight(count) : null,
    rollingLight: rolling
      ? { ...rolling, worst: { ...rolling.worst, end: indices[rolling.worst.end]! } }
      : null,
    esTest: es && Number.isFinite(es.statistic) ? es : null,
    quantileLoss: loss !== undefined && Number.isFinite(loss) ? loss : null,
  };
}
