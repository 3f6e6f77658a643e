import { memo, weakMemo } from '@tailrace/events';
import type { Evaluation } from '../evaluate/evaluation.ts';
import type { LiveFactor } from '../evaluate/live-factor.ts';

/** By day, with holidays filled in. NaN where the factor was not trading. */
export const closesInForce = weakMemo(({ state: { market } }: Evaluation) =>
  memo(({ symbol, source }: LiveFactor) =>
    Float64Array.from(source.series.closes, (close, day) =>
      Number.isNaN(close) ? (market.closeOn(symbol, market.dates[day]!) ?? NaN) : close,
    ),
  ),
);
