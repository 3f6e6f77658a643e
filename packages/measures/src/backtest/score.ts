import type { TestResult } from '../significance.ts';
import { tidy } from '../counting.ts';
import { christoffersen, kupiec, type Christoffersen } from './coverage.ts';
import { esTest, type EsTest } from './shortfall.ts';
import { quantileLoss } from './quantile-loss.ts';
import { rollingLight, type RollingLight } from './rolling-light.ts';
import type { Tally } from './tally.ts';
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

/** Every backtest of one measure. */
export function scoreBacktest(tally: Tally): BacktestScore {
  const { days, exceptions, confidence } = tally;
  const es = esTest(tally);
  const loss = quantileLoss(tally);
  return {
    days,
    exceptions,
    rate: days > 0 ? exceptions / days : null,
    expected: tidy(days * (1 - confidence)),
    kupiec: days > 0 ? kupiec(tally) : null,
    christoffersen:
      tally.afterException.days + tally.afterCalm.days > 0 ? christoffersen(tally) : null,
    trafficLight: days > 0 ? trafficLight(tally) : null,
    rollingLight: rollingLight(tally) ?? null,
    esTest: es && Number.isFinite(es.statistic) ? es : null,
    quantileLoss: loss !== undefined && Number.isFinite(loss) ? loss : null,
  };
}
