#pragma once
#include "lanes.h"

#define TABLE_WIDTH 16

// Two doubles, for the arrays that are only padded to an even length.
typedef double Pair __attribute__((vector_size(16), aligned(8), may_alias));
#define PAIR(pointer) (*(Pair *)(pointer))

KERNEL void sumRows(const double *table, const int *rows, const double *weights, int count,
                    double *into) {
  Lanes sums[TABLE_WIDTH / LANES] = {0};
  for (int k = 0; k < count; k++)
    UNROLLED(part, TABLE_WIDTH / LANES)
      sums[part] += weights[k] * AT(table + rows[k] * TABLE_WIDTH + part * LANES);
  UNROLLED(part, TABLE_WIDTH / LANES) AT(into + part * LANES) = sums[part];
}

KERNEL void largestInRows(const double *table, const int *rows, int count, double *into) {
  Lanes largest[TABLE_WIDTH / LANES] = {0};
  for (int k = 0; k < count; k++) {
    UNROLLED(part, TABLE_WIDTH / LANES) {
      const Lanes entry = AT(table + rows[k] * TABLE_WIDTH + part * LANES);
      largest[part] = CHOOSE(largest[part] < entry, entry, largest[part]);
    }
  }
  UNROLLED(part, TABLE_WIDTH / LANES) AT(into + part * LANES) = largest[part];
}

// Adds each vector times its weight to the total, in order. `length` is even, and the vectors'
// addresses count from `memory`.
KERNEL void addWeighted(const char *memory, double *total, int length, const unsigned *addresses,
                        const double *weights, int count) {
  int k = 0;
  // Four at a time take a quarter of the passes over the total.
  for (; k + 4 <= count; k += 4) {
    const double *vectors[4];
    double factors[4];
    UNROLLED(j, 4) vectors[j] = (const double *)(memory + addresses[k + j]);
    UNROLLED(j, 4) factors[j] = weights[k + j];
    for (int i = 0; i < length; i += 2) {
      Pair sum = PAIR(total + i);
      UNROLLED(j, 4) sum += factors[j] * PAIR(vectors[j] + i);
      PAIR(total + i) = sum;
    }
  }
  for (; k < count; k++) {
    const double *vector = (const double *)(memory + addresses[k]), weight = weights[k];
    for (int i = 0; i < length; i += 2) PAIR(total + i) += weight * PAIR(vector + i);
  }
}
