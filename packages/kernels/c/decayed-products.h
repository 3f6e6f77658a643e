#pragma once
#include "lanes.h"

// A day of a panel has this many returns, and then as many decays.
#define PANEL_WIDTH 8

// Runs the covariance's recursion of one series with each of the panel's, over the same days.
KERNEL void decayedProducts(const double *panel, const double *returns, const double *decays,
                            int days, double weight, double *into) {
  Lanes sums[PANEL_WIDTH / LANES] = {0};
  for (int day = 0; day < days; day++, panel += 2 * PANEL_WIDTH) {
    UNROLLED(part, PANEL_WIDTH / LANES) {
      const Lanes kept = decays[day] * AT(panel + PANEL_WIDTH + part * LANES) * sums[part];
      sums[part] = kept + weight * (returns[day] * AT(panel + part * LANES));
    }
  }
  UNROLLED(part, PANEL_WIDTH / LANES) AT(into + part * LANES) = sums[part];
}
