import { byPoint, slope, type Formula, type Input } from '../compose.ts';
import type { OptionFormula } from './formula.ts';
import type { Smile } from './surface.ts';

/** Wide enough to stay clear of the rounding in an American option's slopes. */
const VOLATILITY_STEP = 1e-4;

/** An option on a surface. Its inputs are the smile's arguments, then the interest rate and the yield. */
export class SmileOption implements Formula {
  /** `adjust` takes the surface's volatility to the one in use, along a straight line. */
  constructor(
    private readonly option: OptionFormula,
    private readonly smile: Smile,
    private readonly adjust: ((volatility: number) => number) | undefined,
  ) {}

  value(x: readonly number[]): number {
    return this.option.value(this.argumentsAt(x, this.smile.value(x)));
  }

  values(inputs: readonly Input[], points: number, spare?: Float64Array): Float64Array {
    const { adjust } = this;
    // Each point's value then takes the place of its volatility.
    const volatilities = this.smile.values(byPoint(inputs.slice(0, -2), points), points, spare);
    if (adjust) for (let k = 0; k < points; k++) volatilities[k] = adjust(volatilities[k]!);
    return this.option.values(
      [inputs[0]!, volatilities, ...inputs.slice(-2)],
      points,
      volatilities,
    );
  }

  deltas(x: readonly number[]): number[] {
    const { volatility, slopes } = this.smile.point(x);
    const [delta, vega, byRate, byYield] = this.option.deltas(this.argumentsAt(x, volatility));
    const bySurface = vega! * this.stretch(volatility);
    for (let i = 0; i < slopes.length; i++) slopes[i]! *= bySurface;
    slopes[0]! += delta!;
    slopes.push(byRate!, byYield!);
    return slopes;
  }

  /** Γ + 2·vanna·σ′ + volga·σ′² + vega·σ″, as the volatility σ slides with the price. */
  gammas(x: readonly number[]): number[] {
    const { volatility, slopes, bend } = this.smile.point(x);
    const gammas = x.map(() => 0);
    gammas[0] = this.option.gammas(this.argumentsAt(x, volatility))[0]!;
    const slide = slopes[0]!;
    if (slide === 0) return gammas;

    const up = this.option.deltas(this.argumentsAt(x, volatility + VOLATILITY_STEP));
    const down = this.option.deltas(this.argumentsAt(x, volatility - VOLATILITY_STEP));
    const stretch = this.stretch(volatility);
    const vanna = (up[0]! - down[0]!) / (2 * VOLATILITY_STEP);
    const volga = (stretch * (up[1]! - down[1]!)) / (2 * VOLATILITY_STEP);
    const vega = (stretch * (up[1]! + down[1]!)) / 2;
    gammas[0] += 2 * vanna * slide + volga * slide * slide + vega * bend;
    return gammas;
  }

  private argumentsAt(x: readonly number[], volatility: number): number[] {
    return [x[0]!, this.adjust?.(volatility) ?? volatility, x.at(-2)!, x.at(-1)!];
  }

  private stretch(volatility: number): number {
    return this.adjust ? slope(this.adjust, volatility) : 1;
  }
}
