// src/twins/black-scholes.ts has the same steps for one point, and gives the formula.
#pragma once
#include "elementary.h"

// The normal tail beyond |d|, over e^(−d²/2), with the sign of d.
INLINE Lanes signedMillsRatio(Lanes d) {
  const Lanes x = atMost(absolute(d), 40);
  Lanes top = 0.0352624965998911 * x + 0.700383064443688;
  top = (top * x + 6.37396220353165) * x + 33.912866078383;
  top = (top * x + 112.079291497871) * x + 221.213596169931;
  top = top * x + 220.206867912376;
  Lanes bottom = 0.0883883476483184 * x + 1.75566716318264;
  bottom = (bottom * x + 16.064177579207) * x + 86.7807322029461;
  bottom = (bottom * x + 296.564248779674) * x + 637.333633378831;
  bottom = (bottom * x + 793.826512519948) * x + 440.413735824752;
  const Lanes ratio = top / bottom;
  return CHOOSE(d < 0, -ratio, ratio);
}

// An input's lanes at a point. One that is the same at every point has only its first vector.
#define INPUT(array, bit, k) AT(array + (varying & 1 << bit ? k : 0))

// Values `units` of one option at `count` points, a multiple of LANES_MAX. Six arrays of that
// length follow each other: spots, volatilities, rates, yields, and two to work in. `varying` has a
// bit for each of the four that differs by point. The values go to the last array. It works in short
// passes, since a processor overlaps the turns of a short loop.
KERNEL void blackScholes(double phi, double strike, double years, double units, double *spots,
                         int varying, int count) {
  double *deviations = spots + count, *cash = deviations + count, *yields = cash + count;
  double *assets = yields + count, *d1s = assets + count, *bells = spots;
  const double rootYears = __builtin_sqrt(years);
#define EACH_OF(bit) for (int k = 0; k < (varying & 1 << bit ? count : LANES); k += LANES)
  EACH_OF(1) AT(deviations + k) *= rootYears;
  EACH_OF(2) AT(cash + k) = exponential(AT(cash + k) * -years) * strike;
  EACH_OF(3) AT(yields + k) = exponential(AT(yields + k) * -years);

  for (int k = 0; k < count; k += LANES) {
    AT(assets + k) = INPUT(yields, 3, k) * INPUT(spots, 0, k);
    AT(d1s + k) = AT(assets + k) / INPUT(cash, 2, k);
  }
  for (int k = 0; k < count; k += LANES)
    AT(d1s + k) = logarithm(AT(d1s + k)) / INPUT(deviations, 1, k) + INPUT(deviations, 1, k) * 0.5;
  for (int k = 0; k < count; k += LANES)
    AT(bells + k) = exponential(-0.5 * AT(d1s + k) * AT(d1s + k));

  for (int k = 0; k < count; k += LANES) {
    const Lanes asset = AT(assets + k), owed = INPUT(cash, 2, k), deviation = INPUT(deviations, 1, k);
    const Lanes first = phi * signedMillsRatio(AT(d1s + k));
    const Lanes second = phi * signedMillsRatio(AT(d1s + k) - deviation);
    const Lanes gets = asset * CHOOSE(first > 0, splat(1), splat(0));
    const Lanes pays = owed * CHOOSE(second > 0, splat(1), splat(0));
    const Lanes tails = asset * AT(bells + k) * (second - first);
    const Lanes value = CHOOSE((asset <= 0) | (deviation <= 0), asset - owed, gets - pays + tails);
    AT(d1s + k) = units * atLeast(phi * value, 0);
  }
}
