// A factor's return over runs of past days, with its variance updated along each run.
#pragma once
#include "lanes.h"

// Each step of a run waits for a square root, so this many runs go side by side.
#define RUNS_AT_ONCE 16

typedef struct {
  double omega, alpha, beta, asymmetry, shift; // as in garch.h
  double volatility;                           // on each run's first day
  double keptMin;                              // the least that one day multiplies a price by
} RunTerms;

// The run at k takes `runDays` days from day k on. `runs` is a multiple of RUNS_AT_ONCE. A day whose
// `traded` is 0 leaves the variance as it was. The days' returns compound, or else add up.
KERNEL void filteredRuns(const RunTerms *terms, const double *residuals, const double *traded, int runs,
                         int runDays, int compounds, double *into) {
  const RunTerms t = *terms;
  for (int first = 0; first < runs; first += RUNS_AT_ONCE) {
    Lanes totals[RUNS_AT_ONCE / LANES], deviations[RUNS_AT_ONCE / LANES];
    UNROLLED(part, RUNS_AT_ONCE / LANES)
      totals[part] = splat(compounds), deviations[part] = splat(t.volatility);
    for (int day = first; day < first + runDays; day++) UNROLLED(part, RUNS_AT_ONCE / LANES) {
      const Lanes deviation = deviations[part], move = deviation * AT(residuals + day + part * LANES);
      totals[part] = compounds ? totals[part] * atLeast(1 + move, t.keptMin) : totals[part] + move;
      const Lanes alpha = CHOOSE(move < 0, splat(t.alpha + t.asymmetry), splat(t.alpha));
      const Lanes shock = move + t.shift;
      Lanes next = t.omega + t.beta * (deviation * deviation) + alpha * shock * shock;
      UNROLLED(lane, LANES) next[lane] = __builtin_sqrt(next[lane]);
      deviations[part] = CHOOSE(AT(traded + day + part * LANES) != 0, next, deviation);
    }
    UNROLLED(part, RUNS_AT_ONCE / LANES) AT(into + first + part * LANES) = totals[part] - (double)compounds;
  }
}
