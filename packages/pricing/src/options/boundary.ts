import { exp } from '@tailrace/kernels';
import quantile from '@stdlib/stats-base-dists-normal-quantile';
import { normalCdf, normalDensity } from './normal.ts';

/** Newton's method squares the error, so the step after one this small is lost in rounding. */
const LAST_STEP = 1e-8;
/** Four are usual; bisection alone needs about forty. */
const STEPS_MAX = 100;
/** In logs. A boundary further than this from the strike carries no premium. */
const DISTANCE_MAX = 30;
/** The correction 1/(1 − χ) has a pole, which it nears only where the expansion has failed. */
const DIVISOR_MIN = 0.5;

/**
 * The spot S* at which exercise starts to pay, and the premium short of it. In Ju and Zhong's terms
 * that is hA·(S/S*)^λ / (1 − χ), with χ = b·ln²(S/S*) + c·ln(S/S*). It does not depend on the spot,
 * so it is found again only when the volatility or a rate changes.
 */
export class Boundary {
  /** 1 if exercise pays above the boundary, −1 if below. */
  private readonly side: number;
  private sigma = NaN;
  private r = NaN;
  private q = NaN;
  private exists = false;
  private spot = NaN;
  private lambda = NaN;
  private hA = NaN;
  private b = NaN;
  private c = NaN;

  constructor(
    private readonly phi: 1 | -1,
    private readonly strike: number,
    private readonly t: number,
    private readonly which: 'near' | 'far',
  ) {
    this.side = which === 'near' ? phi : -phi;
  }

  /** False if there is no such boundary. */
  locate(sigma: number, r: number, q: number): boolean {
    if (sigma !== this.sigma || r !== this.r || q !== this.q) {
      this.sigma = sigma;
      this.r = r;
      this.q = q;
      this.exists = this.solve(sigma, r, q);
    }
    return this.exists;
  }

  isCrossed(s: number): boolean {
    return this.side * (s - this.spot) >= 0;
  }

  premium(s: number): number {
    const x = Math.log(s / this.spot);
    const divisor = Math.max(DIVISOR_MIN, 1 - (this.b * x + this.c) * x);
    return (this.hA * exp(this.lambda * x)) / divisor;
  }

  premiumBySpot(s: number): { delta: number; gamma: number } {
    const { b, c, lambda } = this;
    const x = Math.log(s / this.spot);
    const divisor = 1 - (b * x + c) * x;
    const correction = divisor > DIVISOR_MIN ? 1 / divisor : 0;
    const bend = (2 * b * x + c) * correction;
    const elasticity = lambda + bend;
    const curvature = elasticity * (elasticity - 1) + 2 * b * correction + bend * bend;
    const premium = this.premium(s);
    return { delta: (premium * elasticity) / s, gamma: (premium * curvature) / (s * s) };
  }

  private solve(sigma: number, r: number, q: number): boolean {
    const { phi, side, strike, t } = this;
    // Exercise gains the yield on what is received, and loses it on what is handed over.
    const gained = phi === 1 ? q : r;
    const lost = phi === 1 ? r : q;
    if (gained <= 0 && lost >= gained) return false;
    if (this.which === 'far' && gained >= 0) return false;

    const variance = sigma * sigma;
    const deviation = sigma * Math.sqrt(t);
    const carry = exp(-q * t);
    const discount = exp(-r * t);
    const alphaOverH = (2 / variance) * (r === 0 ? 1 / t : -r / Math.expm1(-r * t));
    const drift = (2 * (r - q)) / variance - 1;
    const root = side * Math.sqrt(drift * drift + 4 * alphaOverH);
    const lambda = (root - drift) / 2;

    // In y = ln(S/K) and units of the strike, solve λ·hA = S·∂hA/∂S, where hA = payoff − European.
    let held = this.which === 'near' ? 0 : phi * DISTANCE_MAX;
    let exercised = phi * DISTANCE_MAX;
    if (gained < 0) {
      // hA is concave, and peaks where the European delta is ±1. That parts the two boundaries.
      if (carry <= 1) return false;
      exercised = (phi * quantile(1 / carry, 0, 1) - deviation / 2) * deviation - (r - q) * t;
    }
    let y = gained < 0 ? exercised : firstGuess(phi, deviation, gained, lost);
    for (let steps = 0, step = Infinity; steps < STEPS_MAX; steps++) {
      const s = exp(y);
      const d1 = (y + (r - q) * t) / deviation + deviation / 2;
      const assetShare = carry * normalCdf(phi * d1);
      const cashShare = discount * normalCdf(phi * (d1 - deviation));
      const density = s * carry * normalDensity(d1);
      const hASlope = phi * s * (1 - assetShare);
      const hA = hASlope - phi * (1 - cashShare);
      if (steps === 0 && gained < 0 && hA <= 0) return false;

      if (Math.abs(step) < LAST_STEP) {
        const decay = (density * deviation) / (2 * t) + phi * (r * cashShare - q * s * assetShare);
        this.spot = strike * s;
        this.lambda = lambda;
        this.hA = strike * hA;
        this.b = (-discount * alphaOverH * alphaOverH) / (2 * root * root);
        this.c = -((2 * decay) / (variance * hA) + discount * alphaOverH + 2 * this.b) / root;
        return hA > 0;
      }

      const excess = hA - hASlope / lambda;
      if (excess > 0) exercised = y;
      else held = y;
      const newton = y - excess / (hASlope - (hASlope - density / deviation) / lambda);
      const isInside = (newton - held) * (newton - exercised) <= 0;
      step = (isInside ? newton : (held + exercised) / 2) - y;
      y += step;
    }
    return false;
  }
}

/** At expiry the boundary is at K·r/q or the strike, and it moves out by about one deviation. */
function firstGuess(phi: number, deviation: number, gained: number, lost: number): number {
  const atExpiry = gained > 0 && lost > gained ? Math.log(lost / gained) : 0;
  return phi * Math.min(atExpiry + deviation, DISTANCE_MAX);
}
