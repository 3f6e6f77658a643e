// x′Σx in many lanes at once. src/quadratic-forms.ts gives Σ, and lays out the arguments.
#pragma once
#include "lanes.h"

// The addresses count from the start of the memory.
typedef struct {
  int index;          // its row and column in Q
  unsigned matrixRow; // Q's entries up to the diagonal
  unsigned loadings;  // D, s, and then each product's a and b: `stride` entries of each
  int place;          // among the variables of the last row that had it
} Variable;

typedef struct {
  int count;
  unsigned variables; // their ids
  unsigned entries;   // `stride` for each
} FormColumn;

// Several rows of Q share each load of u. Twelve sums at a time leave AVX2 enough registers.
#define FORM_PARTS 6
#define FORM_ROWS 6

#define DOUBLES(address) ((const double *)(memory + (address)))

// Adds u′Qu to `into`, in `parts` vectors of lanes. How rows are grouped changes no bit.
INLINE void addClosingForm(const int parts, const int rowsAtOnce, const char *memory,
                           const Variable *variables, int count, const double *u, int stride,
                           double *into) {
  for (int first = 0; first < count; first += rowsAtOnce) {
    const double *rows[FORM_ROWS];
    Lanes earlier[FORM_ROWS][FORM_PARTS];
    UNROLLED(r, rowsAtOnce) UNROLLED(part, parts) earlier[r][part] = splat(0);
    UNROLLED(r, rowsAtOnce)
      rows[r] = DOUBLES(variables[first + r < count ? first + r : first].matrixRow);
    for (int j = 0; j < first; j++) {
      const int column = variables[j].index;
      UNROLLED(r, rowsAtOnce) UNROLLED(part, parts)
        earlier[r][part] += rows[r][column] * AT(u + j * stride + part * LANES);
    }
    UNROLLED(r, rowsAtOnce) if (first + r < count) UNROLLED(part, parts) {
      const int i = first + r;
      Lanes sum = earlier[r][part];
      for (int j = first; j < i; j++)
        sum += rows[r][variables[j].index] * AT(u + j * stride + part * LANES);
      const Lanes own = AT(u + i * stride + part * LANES);
      AT(into + part * LANES) += own * (2 * sum + rows[r][variables[i].index] * own);
    }
  }
}

// One row's form. `ids` has its `count` variables in the order of their indices, then the asked
// ones, and then its terms' columns. `work` has `stride` entries for each of: the variance, each
// asked covariance, each variable's x, each variable's u = D·x, and each product's two sums.
// `variables` is room for `count` of them.
KERNEL void quadraticForms(const char *memory, Variable *byId, const FormColumn *columns, const int *ids,
                           int count, int askedCount, const double *weights, int termCount, int products,
                           int lanes, int stride, Variable *variables, double *work) {
  double *variance = work, *covariances = variance + stride;
  double *x = covariances + askedCount * stride, *u = x + count * stride, *dots = u + count * stride;
#define EACH_VECTOR for (int at = 0; at < lanes; at += LANES)

  for (int i = 0; i < count; i++) {
    byId[ids[i]].place = i;
    variables[i] = byId[ids[i]];
    EACH_VECTOR AT(x + i * stride + at) = splat(0);
  }
  for (int k = 0; k < termCount; k++) {
    const FormColumn column = columns[ids[count + askedCount + k]];
    for (int i = 0; i < column.count; i++) {
      double *sum = x + byId[((const int *)(memory + column.variables))[i]].place * stride;
      EACH_VECTOR AT(sum + at) += weights[k] * AT(DOUBLES(column.entries) + i * stride + at);
    }
  }

  EACH_VECTOR AT(variance + at) = splat(0);
  for (int k = 0; k < 2 * products; k++) EACH_VECTOR AT(dots + k * stride + at) = splat(0);
  for (int i = 0; i < count; i++) {
    EACH_VECTOR {
      const double *loadings = DOUBLES(variables[i].loadings) + at;
      const Lanes own = AT(x + i * stride + at);
      AT(u + i * stride + at) = own * AT(loadings);
      AT(variance + at) += own * AT(loadings + stride) * own;
      for (int k = 0; k < 2 * products; k++)
        AT(dots + k * stride + at) += own * AT(loadings + (2 + k) * stride);
    }
  }
  for (int k = 0; k < 2 * products; k += 2)
    EACH_VECTOR AT(variance + at) += AT(dots + k * stride + at) * AT(dots + (k + 1) * stride + at);

  int from = 0;
#define ADD_CLOSING_FORM(parts, rowsAtOnce)                          \
  for (; from + (parts - 1) * LANES < lanes; from += parts * LANES) \
    addClosingForm(parts, rowsAtOnce, memory, variables, count, u + from, stride, variance + from);
  ADD_CLOSING_FORM(FORM_PARTS, 2)
  ADD_CLOSING_FORM(3, 4)
  ADD_CLOSING_FORM(1, FORM_ROWS)

  for (int m = 0; m < askedCount; m++) {
    const Variable asked = byId[ids[count + m]];
    const int isHeld = asked.place < count && ids[asked.place] == ids[count + m];
    double *sums = covariances + m * stride;
    EACH_VECTOR AT(sums + at) = splat(0);
    for (int j = 0; j < count; j++) {
      const double entry = variables[j].index <= asked.index
                               ? DOUBLES(asked.matrixRow)[variables[j].index]
                               : DOUBLES(variables[j].matrixRow)[asked.index];
      EACH_VECTOR AT(sums + at) += entry * AT(u + j * stride + at);
    }
    EACH_VECTOR {
      const double *loadings = DOUBLES(asked.loadings) + at;
      Lanes sum = AT(sums + at) * AT(loadings);
      if (isHeld) sum += AT(loadings + stride) * AT(x + asked.place * stride + at);
      for (int k = 0; k < 2 * products; k += 2) {
        sum += 0.5 * (AT(loadings + (2 + k) * stride) * AT(dots + (k + 1) * stride + at) +
                      AT(loadings + (3 + k) * stride) * AT(dots + k * stride + at));
      }
      AT(sums + at) = sum;
    }
  }
}
