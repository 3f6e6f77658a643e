#pragma once
#include "lanes.h"

// For each of the `count` other series, over the days on which its product with `own` is a number:
// how many there are, Σ own², Σ own × other and Σ other². `into` gets `count` of each in turn. `count` is a
// multiple of LANES_MAX, and the addresses count from the start of the memory.
KERNEL void sharedProducts(const char *memory, const double *own, int days, const unsigned *addresses,
                           int count, double *into) {
  for (int first = 0; first < count; first += LANES) {
    const double *others[LANES];
    UNROLLED(lane, LANES) others[lane] = (const double *)(memory + addresses[first + lane]);
    Lanes shared = {0}, aa = {0}, ab = {0}, bb = {0};
    for (int day = 0; day < days; day++) {
      Lanes b = {0};
      UNROLLED(lane, LANES) b[lane] = others[lane][day];
      const Lanes a = splat(own[day]), product = a * b;
      const Bits isShared = (Bits)(product == product);
      shared += (Lanes)((Bits)splat(1) & isShared);
      aa += (Lanes)((Bits)(a * a) & isShared);
      ab += (Lanes)((Bits)product & isShared);
      bb += (Lanes)((Bits)(b * b) & isShared);
    }
    AT(into + first) = shared, AT(into + count + first) = aa;
    AT(into + 2 * count + first) = ab, AT(into + 3 * count + first) = bb;
  }
}
