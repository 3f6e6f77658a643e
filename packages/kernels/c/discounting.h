#pragma once
#include "elementary.h"

// amount × exp(−lowerYears × one rate − upperYears × another − years × the spread)
typedef struct {
  double amount, years, lowerYears, upperYears;
  int lower, upper;
} Flow;

// Adds the flows' present value at each point to `into`. `rates` has the spread and then each zero
// rate, at `points` points each, a multiple of LANES_MAX.
KERNEL void discountedSum(const Flow *flows, int count, const double *rates, int points, double *into) {
  for (const Flow *flow = flows; flow < flows + count; flow++) {
    const double *lows = rates + flow->lower * points, *highs = rates + flow->upper * points;
    for (int k = 0; k < points; k += LANES) {
      const Lanes logGrowth = flow->lowerYears * AT(lows + k) + flow->upperYears * AT(highs + k);
      AT(into + k) += flow->amount * exponential(-logGrowth - flow->years * AT(rates + k));
    }
  }
}
