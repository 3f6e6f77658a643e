// Whether what a crisis leaves out is enough to spoil its figure.
import { dayNumber, firstFew, memo, weakMemo, type FactorKind } from '@tailrace/basics';
import type { ScenarioPeriod, RiskNotInVar } from '@tailrace/events';
import { levelAfter } from '@tailrace/volatility';
import type { Priced } from '../instruments/unit.ts';
import type { LiveFactor } from '../market/live-factor.ts';
import { pricingRisks } from '../results/not-in-var/pricing-risks.ts';
import type { Stages } from '../stages.ts';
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

const LOOSE_KINDS: ReadonlySet<FactorKind> = new Set(['commodity', 'volatility']);

const TRADING_DAYS_A_DAY = 5 / 7;

/** A loss is given with its caveat unless the terms' risk is this many times as large. */
const LOSS_MULTIPLE_MAX = 3;

/** What no past move can reach, because of how the instruments are defined. */
export interface TermsGap {
  /** Between dated contracts on one factor that is not a share or a currency. */
  readonly basis?: RiskNotInVar;
  /** Constant volatilities, rates and spreads, in a built-in crisis. Any other period may have been calm. */
  readonly constants: readonly RiskNotInVar[];
  /**
   * `basis`, `constants` and the lesser gaps. A lesser gap never withholds the figure, but counts
   * against a limit.
   */
  readonly all: readonly RiskNotInVar[];
}

function tradingDaysIn({ from, to }: ScenarioPeriod): number {
  return Math.max(1, Math.round(TRADING_DAYS_A_DAY * (dayNumber(to) - dayNumber(from))));
}

export function crisisDeviations(period: ScenarioPeriod): number {
  const days = tradingDaysIn(period);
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
export function isMaterialGap(gapRisk: number, pnl: number, wholeRisk: () => number): boolean {
  return !(gapRisk <= PNL_SHARE_MAX * Math.abs(pnl) || gapRisk <= WHOLE_SHARE_MAX * wholeRisk());
}

export function termsGapOf(
  at: Stages,
  portfolio: Portfolio,
  period: ScenarioPeriod,
  isCrisis: boolean,
): TermsGap {
  const days = tradingDaysIn(period);
  const deviations = crisisDeviations(period) / Math.sqrt(days);
  const risks = pricingRisks(at, portfolio, { deviations, days });
  // Arbitrage holds the contracts on a share or a currency together, even in a crisis.
  const hasBasis = (symbol: string): boolean =>
    at.state
      .holdable(symbol)!
      .local.priceFactors?.some((factor) =>
        LOOSE_KINDS.has(at.state.catalogue.factor(factor).kind),
      ) ?? false;
  return {
    basis: risks.find(
      ({ risk, symbols }) => risk === 'shared-underlying' && symbols.some(hasBasis),
    ),
    constants: isCrisis ? risks.filter(({ risk }) => risk.startsWith('constant-')) : [],
    all: risks.filter(({ risk }) => risk !== 'time-decay'),
  };
}

/** Why the P&L would mislead, if it is a gain that the gap could wipe out, or a loss that it dwarfs. */
export function whyTermsSpoil(
  { basis, constants }: Omit<TermsGap, 'all'>,
  pnl: number,
  wholeRisk: () => number,
): string | undefined {
  const risks = basis ? [basis, ...constants] : constants;
  const risk = risks.reduce((sum, { amount }) => sum + amount, 0);
  const bearable = pnl < 0 ? -LOSS_MULTIPLE_MAX * pnl : pnl;
  if (risk <= bearable || risk <= WHOLE_SHARE_MAX * wholeRisk()) return undefined;
  const largest = risks.reduce((a, b) => (b.amount > a.amount ? b : a));
  const names = firstFew(largest.symbols);
  return largest === basis
    ? `${names} share one price, so the past cannot move the basis between them; put them on a futures curve`
    : `the past cannot move the ${largest.risk.replace('-', ' ')} of ${names}, which could outweigh the rest; make it a factor`;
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
