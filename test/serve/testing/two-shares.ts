// A desk small enough to work out by hand, and that working.
const LAMBDA = 0.94;
const Z_99 = 2.3263478740408408;

export const TWO_SHARES = {
  days: 'all',
  volatility: { lambda: LAMBDA },
  estimates: {
    prices: { A: 100, B: 50 },
    volatility: { A: '1%', B: '2%' },
    correlation: [['A', 'B', 0.5]],
  },
  positions: [
    { book: 'alpha', symbol: 'A', quantity: 100 },
    { book: 'beta', symbol: 'B', quantity: 100 },
  ],
  measures: { normal: { method: 'parametric', confidence: '99%' } },
};

export interface Covariance {
  readonly aa: number;
  readonly ab: number;
  readonly bb: number;
}

export const OPENING: Covariance = { aa: 0.01 ** 2, ab: 0.5 * 0.01 * 0.02, bb: 0.02 ** 2 };

/** A time on the first day, which closes at 24:00 UTC. */
export const atHour = (hour: number) => Date.UTC(2024, 2, 4) + hour * 3_600_000;

/** The live covariance once A, and not B, has ticked on the first day. */
export function afterTickOfA(price: number, hour: number): Covariance {
  const decay = 1 - (hour / 24) * (1 - LAMBDA);
  return {
    aa: decay * OPENING.aa + (1 - LAMBDA) * (price / 100 - 1) ** 2,
    ab: Math.sqrt(decay) * OPENING.ab,
    bb: OPENING.bb,
  };
}

/** Of holdings worth `a` and `b`. */
export function normalVar({ aa, ab, bb }: Covariance, a: number, b: number) {
  return Z_99 * Math.sqrt(a * a * aa + 2 * a * b * ab + b * b * bb);
}
