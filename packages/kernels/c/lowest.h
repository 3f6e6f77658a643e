// The few lowest of many numbers, such as a book's worst days.
#pragma once
#include "lanes.h"

// The values are dealt into this many piles, each of which keeps its lowest.
#define PILES 64

// Writes the places of the `few` lowest values, lowest first and the earlier of a tie first. There
// are `count` values, a multiple of PILES, and `few` is at most PILES. `kept` is room for `few`
// numbers. Returns the place of the first value that is not a number, or else −1.
KERNEL int lowestFew(const double *values, int count, int few, double *kept, int *places) {
  double piles[PILES];
  Bits isNan = {0};
  for (int k = 0; k < PILES; k += LANES) {
    Lanes lowest = AT(values + k);
    for (int at = k; at < count; at += PILES) {
      const Lanes value = AT(values + at);
      isNan |= (Bits)(value != value);
      lowest = CHOOSE(value < lowest, value, lowest);
    }
    AT(piles + k) = lowest;
  }
  UNROLLED(lane, LANES) if (isNan[lane]) for (int at = 0;; at++) if (values[at] != values[at]) return at;

  // `few` piles each have a value at or under the bound, so hardly any other value needs sorting.
  Lanes bounds = splat(__builtin_inf());
  for (int k = 0; k < PILES; k += LANES) {
    Bits reached = {0};
    for (int other = 0; other < PILES; other++) reached -= (Bits)(piles[other] <= AT(piles + k));
    const Bits isEnough = (Bits)((reached - few) >> 63) - 1;
    bounds = blend(isEnough & (Bits)(AT(piles + k) < bounds), AT(piles + k), bounds);
  }
  double bound = bounds[0];
  UNROLLED(lane, LANES) if (bounds[lane] < bound) bound = bounds[lane];

  for (int at = 0, held = 0; at < count; at++) {
    const double value = values[at];
    if (value > bound || (held == few && value >= kept[few - 1])) continue;
    int place = held < few ? held++ : few - 1;
    for (; place > 0 && kept[place - 1] > value; place--)
      kept[place] = kept[place - 1], places[place] = places[place - 1];
    kept[place] = value, places[place] = at;
  }
  return -1;
}
