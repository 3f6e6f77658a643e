import { exp } from '../exp.ts';
import type { OptionModel } from './formula.ts';
import { normalCdf, normalDensity } from './normal.ts';

/**
 * Black-Scholes with a continuous yield; φ is 1 for a call and −1 for a put. With a spot or a
 * volatility at or below 0 nothing is uncertain, and it is worth its discounted forward payoff.
 */
export class European implements OptionModel {
  private readonly rootT: number;

  constructor(
    private readonly phi: 1 | -1,
    private readonly strike: number,
    private readonly t: number,
  ) {
    this.rootT = Math.sqrt(t);
  }

  value(s: number, sigma: number, r: number, q: number): number {
    const { phi, t } = this;
    const asset = s * exp(-q * t);
    const cash = this.strike * exp(-r * t);
    const deviation = sigma * this.rootT;
    const d1 = dPlus(asset, cash, deviation);
    const value = phi * (asset * normalCdf(phi * d1) - cash * normalCdf(phi * (d1 - deviation)));
    return Math.max(0, value);
  }

  slopes(s: number, sigma: number, r: number, q: number): number[] {
    const { phi, t, rootT } = this;
    const carry = exp(-q * t);
    const cash = this.strike * exp(-r * t);
    const d1 = dPlus(s * carry, cash, sigma * rootT);
    const delta = phi * carry * normalCdf(phi * d1);
    const vega = s * carry * normalDensity(d1) * rootT;
    const rho = phi * t * cash * normalCdf(phi * (d1 - sigma * rootT));
    return [delta, vega, rho, -t * s * delta];
  }

  gamma(s: number, sigma: number, r: number, q: number): number {
    if (s <= 0 || sigma <= 0) return 0;
    const carry = exp(-q * this.t);
    const deviation = sigma * this.rootT;
    const d1 = dPlus(s * carry, this.strike * exp(-r * this.t), deviation);
    return (carry * normalDensity(d1)) / (s * deviation);
  }
}

/** d₁, from the present values of the asset and of the strike. */
function dPlus(asset: number, cash: number, deviation: number): number {
  if (asset <= 0 || deviation <= 0) return asset > cash ? Infinity : -Infinity;
  return Math.log(asset / cash) / deviation + deviation / 2;
}
