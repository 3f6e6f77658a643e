// Each factor's move in a crisis or a past period. Nothing here reads a live price or a book.
import { memo, type IsoDate } from '@tailrace/basics';
import { shockBetween, shockedLevel, type Shock, type SourcedShock } from '../shocks.ts';
import { proxiesOf, type Targets } from '../targets.ts';
import { changeBetween } from './changes.ts';
import { fittedChange, totalBeta, type CoMovement, type FactorRegression } from './co-movement.ts';

/** The closed days. */
export interface PastMarket {
  readonly coMovement: CoMovement;
  /** The close in force on the date, if the factor was trading then. */
  closeOn(symbol: string, date: IsoDate): number | undefined;
  /** Its latest close, and the volatility forecast then. */
  atLastClose(symbol: string): { level: number; volatility: number };
}

/** The VIX's monthly beta to the S&P 500, in logs. It has been from −2.6 to −4.9 in decades since 2000. */
const VIX_BETA = -4;

/** It holds until the next close, or until a factor or its history changes. */
export class PastShocks {
  private fitOf?: (symbol: string) => FactorRegression | undefined;

  constructor(
    private readonly targets: Targets,
    private readonly market: PastMarket,
  ) {}

  /** What the scenario states, else the factor's own data, else the market that it is said to follow. */
  given(symbol: string): SourcedShock | undefined {
    return this.givenTo(symbol) ?? undefined;
  }

  /** For a factor that is given no move: by regression on those that are. */
  inferred(symbol: string): SourcedShock | undefined {
    return this.inferredFor(symbol) ?? undefined;
  }

  private readonly givenTo = memo((symbol: string): SourcedShock | null => {
    const { shocks, marketShocks } = this.targets;
    const stated = shocks.get(symbol);
    if (stated) return { shock: stated, source: 'stated' };
    const own = this.ownHistory(symbol);
    if (own) return { shock: own, source: 'history' };
    const mapped = marketShocks.get(symbol);
    if (!mapped) return null;
    const { shock, market, isInferred, index } = mapped;
    const fit = index === undefined ? undefined : this.market.coMovement.fitsOn([index])(symbol);
    return (
      (fit && this.following(symbol, fit)) ?? { shock, source: 'market', via: market, isInferred }
    );
  });

  /** A factor too young for a fit of its own moves as its proxy does. */
  private readonly inferredFor = memo((symbol: string): SourcedShock | null => {
    const { universe } = this.targets;
    const isAbsolute = (each: string): boolean => universe.get(each)?.returns === 'absolute';
    this.fitOf ??= this.market.coMovement.fitsOn(this.drivers());
    for (const each of [symbol, ...proxiesOf(this.targets, symbol)]) {
      if (!universe.has(each) || isAbsolute(each) !== isAbsolute(symbol)) continue;
      const fit = this.fitOf(each);
      if (fit) return this.following(symbol, fit) ?? null;
    }
    return null;
  });

  private drivers(): string[] {
    const moved = this.targets.symbols.filter(
      (symbol) => this.given(symbol)?.source !== 'beta' && Number.isFinite(this.changeIn(symbol)),
    );
    // Stated moves alone must not pass for a period that the prices do not reach.
    const { crisis, symbols } = this.targets;
    return crisis || symbols.some((symbol) => this.ownHistory(symbol)) ? moved : [];
  }

  private following(symbol: string, fit: FactorRegression): SourcedShock | undefined {
    const factor = this.targets.universe.get(symbol)!;
    const vixMove = this.targets.crisis?.moves.vix;
    if (fit.followsFear && vixMove !== undefined) return this.followingVix(symbol, fit, vixMove);
    const change = fittedChange(fit, factor, (driver) => this.changeIn(driver));
    if (!Number.isFinite(change)) return undefined;
    const shock: Shock =
      factor.returns === 'absolute'
        ? { by: 'amount', size: change }
        : { by: 'multiple', size: Math.exp(change) };
    const { drivers } = fit;
    const via = drivers.map((driver) => driver.symbol).join(', ');
    const beta = drivers.length === 1 ? drivers[0]!.beta : undefined;
    return { shock, source: 'beta', via, beta, isInferred: true };
  }

  /**
   * Shares say little about volatility in a crisis: in February 2018 they fell a tenth and the VIX
   * trebled. So the factor takes the VIX's move, scaled by how their betas to shares compare.
   */
  private followingVix(
    symbol: string,
    { drivers }: FactorRegression,
    vixMove: number,
  ): SourcedShock {
    const isAbsolute = this.targets.universe.get(symbol)!.returns === 'absolute';
    const perLog = isAbsolute ? this.market.atLastClose(symbol).level : 1;
    const beta = totalBeta(drivers) / perLog / VIX_BETA;
    const shock: Shock = { by: 'multiple', size: (1 + vixMove / 100) ** beta };
    return { shock, source: 'beta', via: 'vix', beta, isInferred: true };
  }

  /** NaN for a factor that is given no move. */
  private changeIn(symbol: string): number {
    const shock = this.given(symbol)?.shock;
    if (!shock) return NaN;
    const { returns } = this.targets.universe.get(symbol)!;
    const factor = { returns, ...this.market.atLastClose(symbol) };
    return changeBetween(factor, factor.level, shockedLevel(factor, shock));
  }

  private ownHistory(symbol: string): Shock | undefined {
    const { period, universe } = this.targets;
    const from = period && this.market.closeOn(symbol, period.from);
    const to = period && this.market.closeOn(symbol, period.to);
    if (from === undefined || to === undefined) return undefined;
    return shockBetween(universe.get(symbol)?.returns === 'absolute', from, to);
  }
}
