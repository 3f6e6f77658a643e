#pragma once
#include "lanes.h"

// The days whose sums are under way together, so that none waits for its last addition.
#define DAYS_AT_ONCE 8

typedef unsigned Hashes __attribute__((vector_size(16), aligned(4), may_alias));

// For each date, Σ loading × draw over the keys, in their order. A date and a key pick their draw from
// a table of 2^tableBits by MurmurHash3's last step. `days` is a multiple of DAYS_AT_ONCE.
KERNEL void mixedDraws(const double *table, int tableBits, const unsigned *keys, const double *loadings,
                       int count, const unsigned *dates, int days, double *into) {
  for (int day = 0; day < days; day += DAYS_AT_ONCE) {
    double sums[DAYS_AT_ONCE] = {0};
    for (int k = 0; k < count; k++) {
      UNROLLED(part, DAYS_AT_ONCE / 4) {
        Hashes bits = (*(const Hashes *)(dates + day + 4 * part) * 0x9e3779b1) ^ (keys[k] * 0x7feb352d);
        bits = (bits ^ (bits >> 16)) * 0x85ebca6b;
        bits = ((bits ^ (bits >> 13)) * 0xc2b2ae35) >> (32 - tableBits);
        UNROLLED(lane, 4) sums[4 * part + lane] += loadings[k] * table[bits[lane]];
      }
    }
    UNROLLED(lane, DAYS_AT_ONCE) into[day + lane] = sums[lane];
  }
}
