// exp and log. src/twins/elementary.ts has the same steps for one number, and says how they work.
#pragma once
#include "lanes.h"

// Flat beyond ±700.
INLINE Lanes exponential(Lanes argument) {
  const Lanes x = atMost(atLeast(argument, -700), 700);
  // Adding 1.5 × 2^52 rounds to a whole number, and leaves that number in the low bits.
  const Lanes shifted = x * 1.4426950408889634 + 0x1.8p52;
  const Lanes doublings = shifted - 0x1.8p52;
  const Lanes power = (Lanes)(((Bits)shifted + 1023) << 52);

  const Lanes r = x - doublings * 0.6931471803691238 - doublings * 1.9082149292705877e-10;
  const Lanes r2 = r * r, r4 = r2 * r2;
  const Lanes low = 1. / 2 + r * (1. / 6) + r2 * (1. / 24 + r * (1. / 120));
  const Lanes middle = 1. / 720 + r * (1. / 5040) + r2 * (1. / 40320 + r * (1. / 362880));
  const Lanes high =
      1. / 3628800 + r * (1. / 39916800) + r2 * (1. / 479001600 + r * (1. / 6227020800));
  return power * (1 + (r + r2 * (low + r4 * (middle + r4 * high))));
}

// For a finite x above 0.
INLINE Lanes logarithm(Lanes x) {
  const Bits biased = ((Bits)x + 0x00095f6200000000) >> 52;
  const Lanes mantissa = (Lanes)((Bits)x - ((biased - 1023) << 52));
  const Lanes exponent = (Lanes)(biased | (Bits)splat(0x1p52)) - (0x1p52 + 1023);

  const Lanes f = (mantissa - 1) / (mantissa + 1), g = f * f;
  Lanes series = (2. / 19 * g + 2. / 17) * g + 2. / 15;
  series = ((series * g + 2. / 13) * g + 2. / 11) * g + 2. / 9;
  series = (((series * g + 2. / 7) * g + 2. / 5) * g + 2. / 3) * g + 2;
  return exponent * 0.6931471805599453 + f * series;
}
