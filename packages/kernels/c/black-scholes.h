// src/twins/black-scholes.ts has the same steps for one point, and gives the formula.
#pragma once
#include "elementary.h"

// In place: the normal tail beyond |d|, over e^(−d²/2), with the sign of d.
INLINE void signedMillsRatios(const int ways, Lanes *d) {
  static const double TOP[] = {0.0352624965998911, 0.700383064443688, 6.37396220353165, 33.912866078383,
                               112.079291497871,   221.213596169931,  220.206867912376};
  static const double BOTTOM[] = {0.0883883476483184, 1.75566716318264, 16.064177579207,  86.7807322029461,
                                  296.564248779674,   637.333633378831, 793.826512519948, 440.413735824752};
  Lanes x[WAYS_MAX], top[WAYS_MAX], bottom[WAYS_MAX];
  EACH_WAY x[w] = atMost(absolute(d[w]), 40);
  polynomials(ways, TOP, 7, x, top);
  polynomials(ways, BOTTOM, 8, x, bottom);
  EACH_WAY d[w] = (Lanes)((Bits)(top[w] / bottom[w]) ^ ((Bits)(d[w] < 0) & (Bits)splat(-0.)));
}

// The arrays that `blackScholes` describes, once its inputs are as the formula takes them.
typedef struct {
  double phi, units, *spots, *deviations, *cash, *yields, *assets, *values;
  int varying;
} Option;

// An array's lanes in one of the ways. An input that is the same at every point has only its first vector.
#define POINTS(array) AT(array + k + w * LANES)
#define INPUT(array, bit) AT(option.array + (option.varying & 1 << bit ? k + w * LANES : 0))

// It works in short passes, since a processor overlaps the turns of a short loop.
INLINE void valuePoints(const int ways, const Option option, int from, int to) {
  double *d1s = option.values, *bells = option.spots;
  Lanes x[WAYS_MAX], y[WAYS_MAX];
#define PASS for (int k = from; k < to; k += ways * LANES)
  PASS {
    EACH_WAY POINTS(option.assets) = INPUT(yields, 3) * INPUT(spots, 0);
    EACH_WAY x[w] = POINTS(option.assets) / INPUT(cash, 2);
    logarithms(ways, x);
    EACH_WAY POINTS(d1s) = x[w] / INPUT(deviations, 1) + INPUT(deviations, 1) * 0.5;
  }
  PASS {
    EACH_WAY x[w] = -0.5 * POINTS(d1s) * POINTS(d1s);
    exponentials(ways, x);
    EACH_WAY POINTS(bells) = x[w];
  }
  PASS {
    EACH_WAY x[w] = POINTS(d1s), y[w] = x[w] - INPUT(deviations, 1);
    signedMillsRatios(ways, x);
    signedMillsRatios(ways, y);
    EACH_WAY {
      const Lanes asset = POINTS(option.assets), owed = INPUT(cash, 2), deviation = INPUT(deviations, 1);
      const Lanes first = option.phi * x[w], second = option.phi * y[w];
      const Lanes gets = asset * CHOOSE(first > 0, splat(1), splat(0));
      const Lanes pays = owed * CHOOSE(second > 0, splat(1), splat(0));
      const Lanes tails = asset * POINTS(bells) * (second - first);
      const Lanes value = CHOOSE((asset <= 0) | (deviation <= 0), asset - owed, gets - pays + tails);
      POINTS(option.values) = option.units * atLeast(option.phi * value, 0);
    }
  }
}

// Values `units` of one option at `count` points, a multiple of LANES_MAX. Six arrays of that
// length follow each other: spots, volatilities, rates, yields, and two to work in. `varying` has a
// bit for each of the four that differs by point. The values go to the last array.
KERNEL void blackScholes(double phi, double strike, double years, double units, double *spots,
                         int varying, int count) {
  double *deviations = spots + count, *cash = deviations + count, *yields = cash + count;
  const double rootYears = __builtin_sqrt(years);
#define EACH_OF(bit) for (int k = 0; k < (varying & 1 << bit ? count : LANES); k += LANES)
  EACH_OF(1) AT(deviations + k) *= rootYears;
  EACH_OF(2) AT(cash + k) = exponential(AT(cash + k) * -years) * strike;
  EACH_OF(3) AT(yields + k) = exponential(AT(yields + k) * -years);

  const Option option = {phi, units, spots, deviations, cash, yields, yields + count, yields + 2 * count, varying};
  // The first points go last, since a pass writes over the spots, whose first vector may stand for all.
  const int leftOver = count % (WAYS_MAX * LANES);
  valuePoints(WAYS_MAX, option, leftOver, count);
  valuePoints(1, option, 0, leftOver);
}
