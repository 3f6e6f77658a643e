import { exp } from '@tailrace/kernels';
import { slope } from '../compose.ts';
import { Boundary } from './boundary.ts';
import { European } from './european.ts';
import type { OptionModel } from './formula.ts';

/** Below this the boundary's exponent overflows, and the path is as good as certain. */
const VOLATILITY_MIN = 1e-4;

/** The European value plus Ju and Zhong's (1999) approximation of the early exercise premium. */
export class American implements OptionModel {
  private readonly european: European;
  /** Exercise pays beyond `near`. If both rates are negative, it stops paying beyond `far`. */
  private readonly near: Boundary;
  private readonly far: Boundary;

  constructor(
    private readonly phi: 1 | -1,
    private readonly strike: number,
    private readonly t: number,
  ) {
    this.european = new European(phi, strike, t);
    this.near = new Boundary(phi, strike, t, 'near');
    this.far = new Boundary(phi, strike, t, 'far');
  }

  value(s: number, sigma: number, r: number, q: number): number {
    const premium = this.boundaryAhead(s, sigma, r, q)?.premium(s) ?? 0;
    const held = this.european.value(s, sigma, r, q) + premium;
    return Math.max(held, this.planned(s, r, q, this.bestTime(s, r, q)));
  }

  slopes(s: number, sigma: number, r: number, q: number): number[] {
    return [
      this.bySpot(s, sigma, r, q).delta,
      slope((x) => this.value(s, x, r, q), sigma),
      slope((x) => this.value(s, sigma, x, q), r),
      slope((x) => this.value(s, sigma, r, x), q),
    ];
  }

  gamma(s: number, sigma: number, r: number, q: number): number {
    return this.bySpot(s, sigma, r, q).gamma;
  }

  private bySpot(s: number, sigma: number, r: number, q: number): { delta: number; gamma: number } {
    const time = this.bestTime(s, r, q);
    const planned = this.planned(s, r, q, time);
    if (planned > 0 && planned === this.value(s, sigma, r, q) && time < this.t) {
      const delta = this.phi * exp(-q * time);
      return { delta, gamma: time === 0 ? 0 : (delta * q) / (s * (r - q)) };
    }
    const premium = this.boundaryAhead(s, sigma, r, q)?.premiumBySpot(s);
    return {
      delta: this.european.slopes(s, sigma, r, q)[0]! + (premium?.delta ?? 0),
      gamma: this.european.gamma(s, sigma, r, q) + (premium?.gamma ?? 0),
    };
  }

  /** Undefined if exercise pays already, or never will. */
  private boundaryAhead(s: number, sigma: number, r: number, q: number): Boundary | undefined {
    const { near, far } = this;
    if (s <= 0 || sigma < VOLATILITY_MIN || !near.locate(sigma, r, q)) return undefined;
    if (!near.isCrossed(s)) return near;
    return far.locate(sigma, r, q) && !far.isCrossed(s) ? far : undefined;
  }

  /** Exercise at a time fixed now: a floor on the value, and its limit with no volatility. */
  private planned(s: number, r: number, q: number, time: number): number {
    if (time === 0) return this.phi * (s - this.strike);
    return this.phi * (s * exp(-q * time) - this.strike * exp(-r * time));
  }

  private bestTime(s: number, r: number, q: number): number {
    const { phi, strike, t } = this;
    const gainsByWaiting = phi * (r * strike - q * s) > 0;
    if (!gainsByWaiting) return this.planned(s, r, q, t) > this.planned(s, r, q, 0) ? t : 0;
    const turn = Math.log((r * strike) / (q * s)) / (r - q);
    return turn > 0 && turn < t ? turn : t;
  }
}
