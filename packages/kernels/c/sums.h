// A sparse matrix times a dense one. It goes by tiles or by rows, with the same bits either way.
#pragma once
#include "lanes.h"

// A tile of this many entries of every column stays in the cache while all the rows pass over it.
#define TILE 16
// Copying a tile is worth it if a column is in this many rows, on average.
#define ROWS_A_COLUMN_MIN 4
// Otherwise, a row reads this many columns at once from end to end.
#define COLUMNS_AT_ONCE 4

typedef struct {
  double weight;
  int column;
} SumTerm;

// The addresses count from the start of the memory.
#define COLUMN(k) ((const double *)(memory + addresses[k]))

INLINE void sumTile(const int width, const char *memory, const unsigned *addresses, int columns,
                    const SumTerm *terms, const int *ends, int rows, int stride, double *tile, double *into) {
  for (int k = 0; k < columns; k++) {
    const double *ahead = COLUMN(k + 8 < columns ? k + 8 : k);
    __builtin_prefetch(ahead), __builtin_prefetch(ahead + 8);
    UNROLLED(part, width / LANES) AT(tile + k * width + part * LANES) = AT(COLUMN(k) + part * LANES);
  }
  for (int row = 0, term = 0; row < rows; row++, into += stride) {
    Lanes sums[TILE / LANES] = {0};
    for (const int end = ends[row]; term < end; term++) {
      const double *entries = tile + terms[term].column * width;
      UNROLLED(part, width / LANES) sums[part] += terms[term].weight * AT(entries + part * LANES);
    }
    UNROLLED(part, width / LANES) AT(into + part * LANES) = sums[part];
  }
}

INLINE void addColumns(const int count, const char *memory, const unsigned *addresses, const SumTerm *terms,
                       int stride, double *into) {
  const double *entries[COLUMNS_AT_ONCE];
  double weights[COLUMNS_AT_ONCE];
  UNROLLED(k, count) entries[k] = COLUMN(terms[k].column), weights[k] = terms[k].weight;
  for (int at = 0; at < stride; at += LANES) {
    Lanes sum = AT(into + at);
    UNROLLED(k, count) sum += weights[k] * AT(entries[k] + at);
    AT(into + at) = sum;
  }
}

// Each row of `into` becomes Σ weight × column over its terms, in their order. A row's terms stop at
// its entry in `ends`. Each column and each row of `into` has `stride` entries, a multiple of
// LANES_MAX. `tile` is room for TILE entries of each column.
KERNEL void weightedSums(const char *memory, const unsigned *addresses, int columns, const SumTerm *terms,
                         const int *ends, int rows, int stride, double *tile, double *into) {
  if (rows > 0 && ends[rows - 1] >= ROWS_A_COLUMN_MIN * columns) {
    int at = 0;
    for (; at + TILE <= stride; at += TILE)
      sumTile(TILE, memory + 8 * at, addresses, columns, terms, ends, rows, stride, tile, into + at);
    if (at < stride)
      sumTile(LANES_MAX, memory + 8 * at, addresses, columns, terms, ends, rows, stride, tile, into + at);
    return;
  }
  for (int row = 0, term = 0; row < rows; row++, into += stride) {
    for (int at = 0; at < stride; at += LANES) AT(into + at) = splat(0);
    for (; term + COLUMNS_AT_ONCE <= ends[row]; term += COLUMNS_AT_ONCE)
      addColumns(COLUMNS_AT_ONCE, memory, addresses, terms + term, stride, into);
    for (; term < ends[row]; term++) addColumns(1, memory, addresses, terms + term, stride, into);
  }
}
