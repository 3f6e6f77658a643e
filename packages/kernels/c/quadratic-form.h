#pragma once
#include "sums.h"

// A matrix is stored in tiles of this many rows, each column after column.
#define TILE_ROWS 12

// `QuadraticForm` writes these fields, in this order. From `rows` on they are byte offsets from the form.
typedef struct {
  // `width` is the number of classes, made even.
  int size, classCount, width, matrixSize, indexEnd;
  // By place: its row and column in the matrix.
  int rows;
  // By class: the place after its last, and its number in a scaling.
  int ends, classes;
  // By index up to `indexEnd`: its place, or -1.
  int places;
  // By place.
  int weights, extras;
  // Results: by matrix row and class, by pair of classes, and by class.
  int products, pairs, extraSums;
} Form;

#define INTEGERS(field) ((int *)((char *)form + form->field))
#define DOUBLES(field) ((double *)((char *)form + form->field))

// For each row of one tile and each class, Σ entry × weight over the class's columns.
KERNEL void multiplyByClass(Form *form, const double *matrix, int tile) {
  const int *rows = INTEGERS(rows);
  const double *weights = DOUBLES(weights), *columns = matrix + tile * form->matrixSize * TILE_ROWS;
  for (int group = 0, place = 0; group < form->classCount; group++) {
    Pair sums[TILE_ROWS / 2] = {0};
    for (const int end = INTEGERS(ends)[group]; place < end; place++)
      UNROLLED(part, TILE_ROWS / 2)
        sums[part] += weights[place] * PAIR(columns + rows[place] * TILE_ROWS + 2 * part);
    double *into = DOUBLES(products) + tile * TILE_ROWS * form->width + group;
    UNROLLED(row, TILE_ROWS) into[row * form->width] = sums[row / 2][row % 2];
  }
}

// Adds up the products, and the extras, over each class's own rows.
KERNEL void sumByClass(Form *form) {
  const int width = form->width;
  for (int group = 0, place = 0; group < form->classCount; group++) {
    double *sums = DOUBLES(pairs) + group * width, extraSum = 0;
    for (int k = 0; k < width; k++) sums[k] = 0;
    for (; place < INTEGERS(ends)[group]; place++) {
      const double *products = DOUBLES(products) + INTEGERS(rows)[place] * width;
      const double weight = DOUBLES(weights)[place];
      for (int k = 0; k < width; k += 2) PAIR(sums + k) += weight * PAIR(products + k);
      extraSum += DOUBLES(extras)[place];
    }
    DOUBLES(extraSums)[group] = extraSum;
  }
}

INLINE double dotInPairs(const double *a, const double *b, int length) {
  Pair sum = {0};
  for (int k = 0; k < length; k += 2) sum += PAIR(a + k) * PAIR(b + k);
  return sum[0] + sum[1];
}

// `scales` has room for a double for each class, and then a double and an integer for each place.
KERNEL double scaledForm(Form *form, const double *matrix, const double *byClass, const int *indices,
                         const double *excesses, int exceptionCount, double *scales) {
  const int width = form->width;
  scales[width - 1] = 0;
  for (int group = 0; group < form->classCount; group++)
    scales[group] = byClass[INTEGERS(classes)[group]];
  double total = 0;
  for (int group = 0; group < form->classCount; group++)
    total += scales[group] * dotInPairs(DOUBLES(pairs) + group * width, scales, width);
  double extra = dotInPairs(DOUBLES(extraSums), scales, width);

  double *metWeights = scales + width;
  int *metColumns = (int *)(metWeights + form->size), met = 0;
  for (int k = 0; k < exceptionCount; k++) {
    const int place = indices[k] < form->indexEnd ? INTEGERS(places)[indices[k]] : -1;
    if (place < 0) continue;
    const double weight = excesses[k] * DOUBLES(weights)[place];
    const int row = INTEGERS(rows)[place], inTile = row % TILE_ROWS;
    const double *entries = matrix + (row - inTile) * form->matrixSize + inTile;

    double shared = dotInPairs(DOUBLES(products) + row * width, scales, width);
    for (int j = 0; j < met; j++) shared += metWeights[j] * entries[metColumns[j]];
    total += weight * (2 * shared + weight * entries[row * TILE_ROWS]);
    extra += excesses[k] * DOUBLES(extras)[place];
    metWeights[met] = weight;
    metColumns[met++] = row * TILE_ROWS;
  }
  return total + extra * extra;
}
