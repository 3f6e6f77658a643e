// exp and log. src/twins/elementary.ts has the same steps for one number, and says how they work.
#pragma once
#include "lanes.h"

// In place. Flat beyond ±700.
INLINE void exponentials(const int ways, Lanes *x) {
  Lanes shifted[WAYS_MAX], doublings[WAYS_MAX], r[WAYS_MAX], r2[WAYS_MAX], series[WAYS_MAX];
  EACH_WAY x[w] = atMost(atLeast(x[w], -700), 700);
  // Adding 1.5 × 2^52 rounds to a whole number, and leaves that number in the low bits.
  EACH_WAY shifted[w] = x[w] * 1.4426950408889634 + 0x1.8p52;
  EACH_WAY doublings[w] = shifted[w] - 0x1.8p52;
  EACH_WAY r[w] = x[w] - doublings[w] * 0.6931471803691238 - doublings[w] * 1.9082149292705877e-10;
  EACH_WAY r2[w] = r[w] * r[w];

#define FOUR_TERMS(a, b, c, d) (1. / a + r[w] * (1. / b) + r2[w] * (1. / c + r[w] * (1. / d)))
  EACH_WAY series[w] = FOUR_TERMS(3628800, 39916800, 479001600, 6227020800);
  EACH_WAY series[w] = FOUR_TERMS(720, 5040, 40320, 362880) + r2[w] * r2[w] * series[w];
  EACH_WAY series[w] = FOUR_TERMS(2, 6, 24, 120) + r2[w] * r2[w] * series[w];
  EACH_WAY series[w] = r[w] + r2[w] * series[w];
  EACH_WAY x[w] = (Lanes)(((Bits)shifted[w] + 1023) << 52) * (1 + series[w]);
}

// Horner's rule, from the highest power's coefficient down.
INLINE void polynomials(const int ways, const double *coefficients, const int count, const Lanes *x, Lanes *into) {
  EACH_WAY into[w] = splat(coefficients[0]);
  UNROLLED(k, count - 1) EACH_WAY into[w] = into[w] * x[w] + coefficients[k + 1];
}

// In place, for a finite x above 0.
INLINE void logarithms(const int ways, Lanes *x) {
  static const double SERIES[] = {2. / 19, 2. / 17, 2. / 15, 2. / 13, 2. / 11, 2. / 9, 2. / 7, 2. / 5, 2. / 3, 2};
  Lanes exponent[WAYS_MAX], f[WAYS_MAX], g[WAYS_MAX], series[WAYS_MAX];
  EACH_WAY {
    const Bits biased = ((Bits)x[w] + 0x00095f6200000000) >> 52;
    const Lanes mantissa = (Lanes)((Bits)x[w] - ((biased - 1023) << 52));
    exponent[w] = (Lanes)(biased | (Bits)splat(0x1p52)) - (0x1p52 + 1023);
    f[w] = (mantissa - 1) / (mantissa + 1);
  }
  EACH_WAY g[w] = f[w] * f[w];
  polynomials(ways, SERIES, 10, g, series);
  EACH_WAY x[w] = exponent[w] * 0.6931471805599453 + f[w] * series[w];
}

INLINE Lanes exponential(Lanes x) { return exponentials(1, &x), x; }
INLINE Lanes logarithm(Lanes x) { return logarithms(1, &x), x; }
