import { exp, blackScholes, blackScholesAt, type EuropeanTerms } from '@tailrace/kernels';
import type { Input } from '../compose.ts';
import type { OptionModel } from './formula.ts';
import { normalCdf, normalDensity } from './normal.ts';

/** Black-Scholes with a continuous yield; φ is 1 for a call and −1 for a put. */
export class European implements OptionModel {
  private readonly rootT: number;
  private readonly terms: EuropeanTerms;

  constructor(
    private readonly phi: 1 | -1,
    private readonly strike: number,
    private readonly t: number,
  ) {
    this.rootT = Math.sqrt(t);
    this.terms = { phi, strike, years: t };
  }

  value(s: number, sigma: number, r: number, q: number): number {
    return blackScholes(this.terms, s, sigma, r, q);
  }

  values(inputs: readonly Input[], into: Float64Array, units: number): Float64Array {
    return blackScholesAt(this.terms, inputs, into, units);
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
