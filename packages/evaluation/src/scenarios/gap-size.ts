// Whether what a crisis leaves out is enough to spoil its figure.
import { dayNumber, memo, weakMemo } from '@tailrace/basics';
import type { Period } from '@tailrace/events';
import { levelAfter } from '@tailrace/volatility';
import type { Priced } from '../instruments/unit.ts';
import type { LiveFactor } from '../market/live-factor.ts';
import type { Portfolio } from '../sums/portfolio.ts';

/**
 * A factor with no move is tried this many daily standard deviations up and down, for each root of a
 * trading day. The S&P 500 fell by about 20 in one day of 1987, and in the month after Lehman.
 */
const DEVIATIONS = { perRootDay: 5, min: 20, max: 40 };

/**
 * A gap is material if it could change the P&L by more than the first share. A hedged book's P&L can
 * be next to nothing, so it must also be more than the second share of what all its factors could.
 */
const [PNL_SHARE_MAX, WHOLE_SHARE_MAX] = [0.1, 0.01];

const TRADING_DAYS_A_DAY = 5 / 7;

export function crisisDeviations({ from, to }: Period): number {
  const days = TRADING_DAYS_A_DAY * (dayNumber(to) - dayNumber(from));
  const { perRootDay, min, max } = DEVIATIONS;
  return Math.min(max, Math.max(min, perRootDay * Math.sqrt(days)));
}

/** What each factor alone could gain or lose, by full revaluation, added up with no offset between them. */
export function riskOfFactors(
  { terms }: Portfolio,
  deviations: number,
  counts: (factor: LiveFactor) => boolean = () => true,
): number {
  const byFactor = new Map<LiveFactor, { down: number; up: number }>();
  for (const { quantity, unit } of terms) {
    for (const [i, factor] of unit.factors.entries()) {
      if (!counts(factor)) continue;
      const [down, up] = pushedPnl(unit)(deviations)(i);
      const sums = byFactor.get(factor) ?? { down: 0, up: 0 };
      byFactor.set(factor, { down: sums.down + quantity * down, up: sums.up + quantity * up });
    }
  }
  let risk = 0;
  for (const { down, up } of byFactor.values()) risk += Math.max(Math.abs(down), Math.abs(up));
  return risk;
}

/** `wholeRisk` gives `riskOfFactors` for all of them. A gap that cannot be sized is material. */
export function isMaterial(gapRisk: number, pnl: number, wholeRisk: () => number): boolean {
  return !(gapRisk <= PNL_SHARE_MAX * Math.abs(pnl) || gapRisk <= WHOLE_SHARE_MAX * wholeRisk());
}

/** One unit's P&L with one of its factors pushed down and up. A price is pushed in logs, to stay above 0. */
const pushedPnl = weakMemo(({ pricer, factors, value }: Priced) =>
  memo((deviations: number) =>
    memo((place: number) => {
      const { returns, level, volatility } = factors[place]!;
      const levels = factors.map((factor) => factor.level);
      return [-deviations, deviations].map((by) => {
        levels[place] = levelAfter(
          returns === 'absolute' ? returns : 'log',
          level,
          by * volatility,
        );
        return pricer.value(levels) - value;
      }) as [down: number, up: number];
    }),
  ),
);
