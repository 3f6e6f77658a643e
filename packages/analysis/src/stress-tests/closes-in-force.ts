import { memo, weakMemo } from '@tailrace/basics';
import type { Evaluation, LiveFactor } from '@tailrace/evaluation';

/** By day, with holidays filled in. NaN where the factor was not trading. */
export const closesInForce = weakMemo(({ state: { market } }: Evaluation) =>
  memo(({ symbol, source }: LiveFactor) =>
    Float64Array.from(source.series.closes, (close, day) =>
      Number.isNaN(close) ? (market.closeOn(symbol, market.dates[day]!) ?? NaN) : close,
    ),
  ),
);
