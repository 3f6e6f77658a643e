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

// Turns rates into discount factors. A rate is often the same at every point, and one exponential
// then does for all.
static void toDiscounts(double *rates, int count, double years) {
  Bits differs = {0};
  for (int k = 0; k < count; k += LANES) differs |= (Bits)(AT(rates + k) != rates[0]);
  int varies = 0;
  UNROLLED(lane, LANES) varies |= differs[lane] != 0;

  const Lanes first = exponential(splat(rates[0] * -years));
  for (int k = 0; k < count; k += LANES)
    AT(rates + k) = varies ? exponential(AT(rates + k) * -years) : first;
}

// Values `units` of one option at `count` points, a multiple of LANES_MAX. Six arrays of that
// length follow each other: spots, volatilities, rates, yields, and two to work in. The values
// replace the spots. It goes in short passes, since a processor overlaps the turns of a short loop.
KERNEL void blackScholes(double phi, double strike, double years, double units, double *spots,
                         int count) {
  double *deviations = spots + count, *cash = deviations + count, *assets = cash + count;
  double *d1s = assets + count, *bells = d1s + count;
  const double rootYears = __builtin_sqrt(years);

  toDiscounts(cash, count, years);
  toDiscounts(assets, count, years);
  for (int k = 0; k < count; k += LANES) {
    AT(assets + k) *= AT(spots + k);
    AT(cash + k) *= strike;
    AT(deviations + k) *= rootYears;
    AT(d1s + k) = AT(assets + k) / AT(cash + k);
  }
  for (int k = 0; k < count; k += LANES)
    AT(d1s + k) = logarithm(AT(d1s + k)) / AT(deviations + k) + AT(deviations + k) * 0.5;
  for (int k = 0; k < count; k += LANES)
    AT(bells + k) = exponential(-0.5 * AT(d1s + k) * AT(d1s + k));

  for (int k = 0; k < count; k += LANES) {
    const Lanes asset = AT(assets + k), owed = AT(cash + k), deviation = AT(deviations + k);
    const Lanes first = phi * signedMillsRatio(AT(d1s + k));
    const Lanes second = phi * signedMillsRatio(AT(d1s + k) - deviation);
    const Lanes gets = asset * CHOOSE(first > 0, splat(1), splat(0));
    const Lanes pays = owed * CHOOSE(second > 0, splat(1), splat(0));
    const Lanes tails = asset * AT(bells + k) * (second - first);
    const Lanes value = CHOOSE((asset <= 0) | (deviation <= 0), asset - owed, gets - pays + tails);
    AT(spots + k) = units * atLeast(phi * value, 0);
  }
}
