// A volatility, rate or spread that is stated as a number, or implied by a price, does not move in
// VaR, and nor does the time to an expiry. Here each position is revalued with it moved, and the
// losses net as far as the moves go together.
import { memo, YEAR_DAYS } from '@tailrace/basics';
import type { RiskNotInVar } from '@tailrace/events';
import { pairOf, varied, type Holdable, type Pricer, type Valuation } from '@tailrace/pricing';
import { levelAfter } from '@tailrace/volatility';
import type { InstrumentId } from '../../ids.ts';
import type { Priced } from '../../instruments/unit.ts';
import type { Stages } from '../../stages.ts';
import { CARRY_GAP, RATE, SPREAD, VOLATILITY, type VarianceShares } from './calibration.ts';
import { Carriers, yearsToRun, type PricedPosition, type Severity } from './estimate.ts';

const RISKS = [
  'constant-volatility',
  'constant-rate',
  'constant-spread',
  'unknown-carry',
  'time-decay',
] as const;
type Risk = (typeof RISKS)[number];

/** The term that volatility was calibrated at, and the shortest that it is extended to. */
const TERM_DAYS = { calibrated: 30, min: 7 };

/** Up to this expiry an option's rate risk is a few basis points of its delta, and is not listed. */
const RATE_MATTERS_FROM_YEARS = 0.25;

/** At its expiry an option has been paid out, so it is aged to this long before. */
const LAST_MOMENT_DAYS = 1e-6;

/** The longest horizons would otherwise move a rate far enough to overflow a discount factor. */
const RATE_SHIFT_MAX = 1;

/**
 * One unit's loss when the input falls, and when it rises. A volatility also rises with the
 * underlying down and up, where an option that is far from the money gains its vega.
 */
type Losses = readonly [fall: number, rise: number, inSelloff: number, inRally: number];

/** Positions whose inputs have a part of their move in common, so that their losses net. */
class Pool {
  /** The sums below are those of this portfolio, by its turn. */
  turn = 0;
  fall = 0;
  rise = 0;
  inSelloff = 0;
  inRally = 0;

  constructor(readonly varianceShare: number) {}
}

/** One constant input of one instrument. It stands while the factors move. */
interface Input {
  readonly risk: Risk;
  readonly pools: readonly Pool[];
  lossesOf(unit: Priced, levels: readonly number[], at: Stages): Losses;
}

interface Exposure {
  readonly input: Input;
  readonly losses: Losses;
}

/** An instrument's inputs, with the valuation day and the implied amounts that they stand for. */
interface Found {
  readonly day: number;
  /** Its own, and that of any future that it is written on. */
  readonly amounts: readonly number[];
  readonly inputs: readonly Input[];
}

type PricerWith = (change: Partial<Valuation>) => Pricer;

const NONE: readonly never[] = [];

/** For one basis and one severity. A unit's losses are kept for as long as the unit stands. */
export class ConstantInputs {
  private turn = 0;
  private readonly pools = memo((share: number) => memo<string, Pool>(() => new Pool(share)));
  private readonly found = new Map<InstrumentId, Found>();
  /** By instrument id: its exposures, and the unit that they are of. */
  private readonly exposures: (readonly Exposure[])[] = [];
  private readonly units: (Priced | undefined)[] = [];

  constructor(private readonly severity: Severity) {}

  /** The variance of each risk is the sum over its pools of their share times their loss squared. */
  of(at: Stages, holdings: readonly PricedPosition[]): RiskNotInVar[] {
    const turn = ++this.turn;
    const risks: ({ pools: Pool[]; carriers: Carriers } | undefined)[] = RISKS.map(() => undefined);
    for (const { unit, quantity } of holdings) {
      for (const { input, losses } of this.exposuresOf(at, unit)) {
        const { pools, carriers } = (risks[RISKS.indexOf(input.risk)] ??= {
          pools: [],
          carriers: new Carriers(),
        });
        carriers.add(unit.symbol, quantity * losses[1]);
        for (const pool of input.pools) {
          if (pool.turn !== turn) {
            pool.turn = turn;
            pool.fall = pool.rise = pool.inSelloff = pool.inRally = 0;
            pools.push(pool);
          }
          pool.fall += quantity * losses[0];
          pool.rise += quantity * losses[1];
          pool.inSelloff += quantity * losses[2];
          pool.inRally += quantity * losses[3];
        }
      }
    }
    return RISKS.flatMap((risk, place) => {
      if (!risks[place]) return [];
      const { pools, carriers } = risks[place];
      let variance = 0;
      for (const { varianceShare, fall, rise, inSelloff, inRally } of pools)
        variance += varianceShare * Math.max(0, fall, rise, inSelloff, inRally) ** 2;
      return carriers.entry(risk, Math.sqrt(variance));
    });
  }

  private exposuresOf(at: Stages, unit: Priced): readonly Exposure[] {
    const { units, exposures } = this;
    while (units.length <= unit.id) exposures[units.push(undefined) - 1] = NONE;
    if (units[unit.id] !== unit) {
      exposures[unit.id] = this.revalue(at, unit);
      units[unit.id] = unit;
    }
    return exposures[unit.id]!;
  }

  private revalue(at: Stages, unit: Priced): readonly Exposure[] {
    const { valuation } = at.marks;
    const { day } = valuation;
    const amountOf = (symbol: string): number => valuation.implied?.(symbol) ?? 0;
    const amounts = unit.instrument.impliedFrom.map(amountOf);
    let found = this.found.get(unit.id);
    if (found?.day !== day || found.amounts.some((amount, i) => amount !== amounts[i])) {
      found = { day, amounts, inputs: this.find(at, unit, amountOf(unit.symbol)) };
      this.found.set(unit.id, found);
    }
    if (found.inputs.length === 0) return NONE;
    const levels = unit.factors.map(({ level }) => level);
    return found.inputs.map((input) => ({ input, losses: input.lossesOf(unit, levels, at) }));
  }

  private find({ state, marks }: Stages, unit: Priced, implied: number): readonly Input[] {
    const { catalogue } = state;
    const { instrument, symbol } = unit;
    const terms = catalogue.defined.instrument.get(symbol);
    if (!terms || marks.isExpired(instrument)) return NONE;
    const years = yearsToRun(terms, marks.valuation);
    const pricerWith: PricerWith = (change) => instrument.unit(varied(marks.valuation, change));
    const currency = instrument.local.currency ?? catalogue.settings.currency;

    const inputs: Input[] = [];
    if ('spread' in terms) {
      const stated = typeof terms.spread === 'number' ? terms.spread : 0;
      const spread = implied + stated + (terms.extraSpread ?? 0);
      if (spread !== 0) inputs.push(this.spread(symbol, spread, pricerWith));
    }
    if ('curve' in terms && typeof terms.curve === 'number')
      inputs.push(this.curve(currency, years, pricerWith));
    if (terms.kind === 'fx-forward') inputs.push(...this.loans(terms.pair, terms, 1, years));
    // A price of the forward's own takes the place of both rates.
    if (terms.kind === 'fx-forward' && terms.unknownCarry && implied === 0)
      inputs.push(this.carry(terms.pair, years));
    if (terms.kind !== 'option') return inputs;

    const heldStill = typeof terms.impliedVolatility === 'number' ? Infinity : Math.abs(implied);
    if (heldStill > 0) inputs.push(this.volatility(instrument, years, heldStill, pricerWith));
    if (this.severity.days > 1) inputs.push(this.decay(instrument, marks.valuation, pricerWith));
    if (years <= RATE_MATTERS_FROM_YEARS) return inputs;
    const underlying = catalogue.factor(terms.underlying);
    const pair = underlying.kind === 'fx' && pairOf(terms.underlying, underlying);
    const side = terms.right === 'call' ? 1 : -1;
    if (pair) inputs.push(...this.loans([pair.base, pair.quote], terms, side, years));
    else if (typeof terms.rate === 'number') inputs.push(this.curve(currency, years, pricerWith));
    return inputs;
  }

  /** Up to `heldStill` of the volatility in use is constant. A factor moves the rest in VaR. */
  private volatility(
    { underlying, lastDay, local }: Holdable,
    years: number,
    heldStill: number,
    pricerWith: PricerWith,
  ): Input {
    const { deviations, days } = this.severity;
    const term = Math.max(years * YEAR_DAYS, TERM_DAYS.min) / TERM_DAYS.calibrated;
    const size = (deviations * days ** VOLATILITY.horizonPower) / term ** VOLATILITY.termPower;
    const [lower, higher] = [-VOLATILITY.fall, VOLATILITY.rise].map((deviation) => {
      const change = Math.expm1(size * deviation);
      return pricerWith({ impliedVolatility: (_, now) => now + change * Math.min(now, heldStill) });
    }) as [Pricer, Pricer];
    const { priceFactors = NONE } = local;
    const priceMove = deviations * Math.sqrt(days);

    return {
      risk: 'constant-volatility',
      pools: this.poolsOf('volatility', VOLATILITY.shares, underlying!, lastDay!),
      lossesOf: ({ pricer, factors, value }, levels) => {
        const withPrices = (move: number): number => {
          const moved = factors.map(({ symbol, returns, level, volatility }) =>
            priceFactors.includes(symbol) ? levelAfter(returns, level, move * volatility) : level,
          );
          return pricer.value(moved) - higher.value(moved);
        };
        const [fall, rise] = [value - lower.value(levels), value - higher.value(levels)];
        return [fall, rise, withPrices(-priceMove), withPrices(priceMove)];
      },
    };
  }

  /** A day's decay is small beside a day's VaR, but grows in step with the horizon as VaR does not. */
  private decay({ lastDay }: Holdable, { day }: Valuation, pricerWith: PricerWith): Input {
    const eve = Math.max(day, lastDay! - LAST_MOMENT_DAYS);
    const aged = pricerWith({ day: Math.min(day + (this.severity.days * 7) / 5, eve) });
    return {
      risk: 'time-decay',
      pools: [this.pools(1)('decay')],
      lossesOf: ({ value }, _, { live }) => {
        // A shorter option may rest on other points of a curve or a surface.
        const levels = aged.factors.map((symbol) => live.factors.get(symbol)?.level ?? NaN);
        const loss = value - aged.value(levels) || 0;
        return [loss, loss, loss, loss];
      },
    };
  }

  /** A spread moves in proportion to its level. */
  private spread(symbol: string, spread: number, pricerWith: PricerWith): Input {
    const { deviations, days } = this.severity;
    const size = deviations * Math.sqrt(days) * SPREAD.deviation;
    const [lower, higher] = [-size, size].map((move) =>
      pricerWith({ spreadShift: Math.min(Math.abs(spread) * Math.expm1(move), RATE_SHIFT_MAX) }),
    ) as [Pricer, Pricer];
    const pools = this.poolsOf('spread', SPREAD.shares, symbol, 0);
    return { risk: 'constant-spread', pools, lossesOf: revaluedBy(lower, higher) };
  }

  private curve(currency: string, years: number, pricerWith: PricerWith): Input {
    const shift = this.rateShift();
    const lossesOf = revaluedBy(
      pricerWith({ rateShift: -shift }),
      pricerWith({ rateShift: shift }),
    );
    return { risk: 'constant-rate', pools: this.ratePools(currency, years), lossesOf };
  }

  /**
   * A forward, like the hedge of a currency option, lends its delta in one currency and borrows it
   * in the other. `side` is 1 if it lends the base. The two rates move apart, so each is an input.
   */
  private loans(
    [base, quote]: readonly [string, string],
    { foreignRate, rate }: { readonly foreignRate?: unknown; readonly rate?: unknown },
    side: number,
    years: number,
  ): Input[] {
    const lossPerUnitLent = Math.min(1, this.rateShift() * years);
    const loan = (currency: string, sign: number): Input => ({
      risk: 'constant-rate',
      pools: this.ratePools(currency, years),
      lossesOf: ({ instrument }, _, { marks }) => {
        const loss = sign * lossPerUnitLent * Math.abs(marks.greeks(instrument).delta);
        return [-loss, loss, 0, 0];
      },
    });
    return [
      ...(typeof foreignRate === 'number' ? [loan(base, side)] : []),
      ...(typeof rate === 'number' ? [loan(quote, -side)] : []),
    ];
  }

  /** The forward's value may be out by this much today, so it does not grow with the horizon. */
  private carry(pair: readonly string[], years: number): Input {
    return {
      risk: 'unknown-carry',
      pools: [this.pools(1)(`carry\n${pair.join()}`)],
      lossesOf: ({ instrument }, _, { marks }) => {
        const loss = CARRY_GAP * years * Math.abs(marks.greeks(instrument).delta);
        return [-loss, loss, 0, 0];
      },
    };
  }

  private rateShift(): number {
    const { deviations, days } = this.severity;
    return Math.min(deviations * Math.sqrt(days) * RATE.deviation, RATE_SHIFT_MAX);
  }

  /** Terms of up to 2 years go together, then those up to 4, 8, 16 and so on. */
  private ratePools(currency: string, years: number): Pool[] {
    const band = Math.ceil(Math.log2(Math.max(years, 2)));
    return this.poolsOf('rate', RATE.shares, currency, band);
  }

  private poolsOf(input: string, shares: VarianceShares, name: string, term: number): Pool[] {
    return [
      this.pools(shares.market)(input),
      this.pools(shares.name)(`${input}\n${name}`),
      this.pools(shares.term)(`${input}\n${name}\n${term}`),
    ].filter(({ varianceShare }) => varianceShare > 0);
  }
}

function revaluedBy(lower: Pricer, higher: Pricer): Input['lossesOf'] {
  return ({ value }, levels) => [value - lower.value(levels), value - higher.value(levels), 0, 0];
}
