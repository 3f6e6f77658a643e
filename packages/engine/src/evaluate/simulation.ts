import type { Measure } from '@tailrace/events';
import { standardNormalQuantile } from '@tailrace/measures';
import { levelAfter } from '@tailrace/volatility';
import MurmurHash3 from 'imurmurhash';
import type { Market } from '../state/market.ts';
import type { LiveFactor } from './live-market.ts';
import { memo } from './memo.ts';
import type { Portfolio, Priced } from './portfolio.ts';

/** How many of the measure's days the desk's history can supply. */
export function windowDays({ dates, factors }: Market, measure: Measure): number {
  if (dates.length > measure.window) return measure.window;
  // The first close has no return, unless a price was given before it.
  const hasFirst = [...factors.values()].some(({ series }) => series.isObserved(0));
  return Math.max(0, dates.length - (hasFirst ? 0 : 1));
}

/**
 * Full revaluation under each past day's returns. Filtering scales each return by the factor's
 * volatility now over the forecast made before that day (Hull and White, 1998).
 */
export class Simulation {
  private readonly levels = memo((factor: LiveFactor) => this.simulateLevels(factor));
  private readonly unitPnl = memo((unit: Priced) => {
    const pnl = unit.pricer.values(unit.factors.map(this.levels), this.days);
    for (let k = 0; k < pnl.length; k++) pnl[k]! -= unit.value;
    return pnl;
  });

  constructor(
    private readonly market: Market,
    private readonly filtered: boolean,
    readonly days: number,
  ) {}

  /** By day, oldest first. */
  pnl({ held }: Portfolio): Float64Array {
    const total = new Float64Array(this.days);
    for (const { quantity, unit } of held) {
      const pnl = this.unitPnl(unit);
      for (let k = 0; k < total.length; k++) total[k]! += quantity * pnl[k]!;
    }
    return total;
  }

  private simulateLevels({ symbol, returns, level, volatility, source }: LiveFactor): Float64Array {
    const { dates } = this.market;
    const past = this.filtered ? source.series.residuals : source.series.returns;
    const scale = this.filtered ? volatility : 1;
    const firstDay = dates.length - this.days;

    const levels = new Float64Array(this.days);
    for (let k = 0; k < levels.length; k++) {
      const known = past[firstDay + k]!;
      const move = Number.isNaN(known)
        ? volatility * standIn(symbol, dates[firstDay + k]!)
        : scale * known;
      levels[k] = levelAfter(returns, level, move);
    }
    return levels;
  }
}

/**
 * A day before a factor's first quote is missing, not calm. It gets a standard normal draw that
 * the symbol and date fix, so the figure is repeatable and steady as the window rolls.
 */
function standIn(symbol: string, date: string): number {
  return standardNormalQuantile((MurmurHash3(`${symbol} ${date}`).result() + 0.5) / 2 ** 32);
}
