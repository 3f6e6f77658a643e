// The first half of delta-gamma VaR. It takes the P&L
//
//   L + ½ Σ γᵢ·zᵢ²
//
// for correlated standard normals z and a linear P&L L, and rewrites it as a sum of independent terms
//
//   Σ (bₖ·yₖ + ½·λₖ·yₖ²)
//
// 1. Factor the correlations as A·A′, so that z = A·x for independent x. The covariances of z with
//    L then give L's slope on each x. What is left of L is one more normal, with no curvature.
// 2. The curvature in x is the matrix A′ΓA. Rotate x until that matrix is diagonal: the diagonal is
//    the λ, and the same rotations turn the slopes into the b. No eigenvector is ever formed.
//
// delta-gamma-tail.h finds the tail of that sum. A matrix here is stored row after row, `stride`
// apart. A loop over a row runs on to the end of its last vector, and no sum reads those extra lanes.
#pragma once
#include "lanes.h"

// A variable with less than this part of its variance unexplained is a combination of the others.
#define UNEXPLAINED_MIN 1e-12
// The P&L is scaled to a size of about 1, beside which an entry this small is only rounding.
#define ENTRY_MIN 1e-18
// Two or three sweeps find an eigenvalue.
#define SWEEPS_MAX 50

typedef struct {
  double slope, curvature;
} Term;

INLINE void exchange(double *a, double *b) {
  const double first = *a;
  *a = *b, *b = first;
}

// into[i] = Σ weights[k]·rows[k][i], over `count` rows and for i below `length`.
static void combineRows(double *into, int length, const double *rows, int stride,
                        const double *weights, int count) {
  int i = 0;
  // Four sums at a time keep the processor busy while each addition waits for the one before.
  for (; i + 3 * LANES < length; i += 4 * LANES) {
    Lanes sums[4] = {0};
    for (int k = 0; k < count; k++)
      UNROLLED(part, 4) sums[part] += weights[k] * AT(rows + k * stride + i + part * LANES);
    UNROLLED(part, 4) AT(into + i + part * LANES) = sums[part];
  }
  for (; i < length; i += LANES) {
    Lanes sum = {0};
    for (int k = 0; k < count; k++) sum += weights[k] * AT(rows + k * stride + i);
    AT(into + i) = sum;
  }
}

// Cholesky's method, taking next the factor with the most variance unexplained, so that it holds for
// a singular matrix. The factors are put in that order, `curvatures` with them, and row k of
// `columns` becomes column k of A from the diagonal on. `slopes` turns from the covariances with L
// into L's slopes. Returns the rank, or −1 if a correlation is not finite.
static int factorCorrelations(int size, const double *correlations, double *columns, int stride,
                              double *curvatures, double *slopes, double *work) {
  double *unexplained = work, *weights = work + stride, *explained = work + 2 * stride;
  int *factors = (int *)(work + 3 * stride);
  for (int i = 0; i < size; i++) unexplained[i] = 1, factors[i] = i;

  for (int k = 0; k < size; k++) {
    int pivot = k;
    for (int i = k; i < size; i++) {
      if (!__builtin_isfinite(unexplained[i])) return -1;
      if (unexplained[i] > unexplained[pivot]) pivot = i;
    }
    if (unexplained[pivot] <= UNEXPLAINED_MIN) return k;

    const int factor = factors[pivot];
    factors[pivot] = factors[k];
    exchange(unexplained + k, unexplained + pivot);
    exchange(curvatures + k, curvatures + pivot);
    exchange(slopes + k, slopes + pivot);
    for (int j = 0; j < k; j++) {
      exchange(columns + j * stride + k, columns + j * stride + pivot);
      weights[j] = columns[j * stride + k];
    }

    const int start = k - k % LANES_MAX;
    combineRows(explained + start, size - start, columns + start, stride, weights, k);
    double *column = columns + k * stride;
    column[k] = __builtin_sqrt(unexplained[k]);
    const double perDeviation = 1 / column[k];
    slopes[k] *= perDeviation;
    for (int i = k + 1; i < size; i++) {
      const int other = factors[i];
      const int entry = other > factor ? other * size + factor : factor * size + other;
      column[i] = (correlations[entry] - explained[i]) * perDeviation;
      unexplained[i] -= column[i] * column[i];
      slopes[i] -= column[i] * slopes[k];
    }
  }
  return size;
}

// Replaces the columns of A in `matrix` with A′ΓA. `rows` is room for A row by row.
static void curvatureMatrix(int size, int rank, double *matrix, double *rows, int stride,
                            const double *curvatures, double *weights) {
  for (int k = 0; k < rank; k++)
    for (int i = k; i < size; i++) rows[i * stride + k] = matrix[k * stride + i];
  for (int k = 0; k < rank; k++) {
    double *row = matrix + k * stride;
    for (int i = k; i < size; i++) weights[i] = curvatures[i] * row[i];
    combineRows(row, k + 1, rows + k * stride, stride, weights + k, size - k);
    for (int j = 0; j < k; j++) matrix[j * stride + k] = row[j];
  }
}

// Householder's reflections, each of which clears one row of a symmetric matrix but for the diagonal
// and the entry beside it. `beside[i]` is the entry that links i with i + 1.
static void toTridiagonal(int size, double *matrix, int stride, double *slopes, double *diagonal,
                          double *beside, double *image) {
  for (int last = size - 1; last > 0; last--) {
    // The row itself becomes the normal u of the mirror, I − u·u′/h.
    double *normal = matrix + last * stride, others = 0;
    diagonal[last] = normal[last];
    const double nearest = beside[last - 1] = normal[last - 1];
    for (int i = 0; i < last - 1; i++) others += normal[i] * normal[i];
    if (others < ENTRY_MIN * ENTRY_MIN) continue;

    const double squares = others + nearest * nearest;
    beside[last - 1] = nearest > 0 ? -__builtin_sqrt(squares) : __builtin_sqrt(squares);
    normal[last - 1] -= beside[last - 1];
    const double perH = 1 / (squares - nearest * beside[last - 1]);

    // Reflecting both sides of M takes u·q′ + q·u′ from it, where q = (M·u − u·(u′Mu)/2h)/h.
    combineRows(image, last, matrix, stride, normal, last);
    double ofImage = 0, ofSlopes = 0;
    for (int i = 0; i < last; i++) ofImage += normal[i] * image[i], ofSlopes += normal[i] * slopes[i];
    for (int i = 0; i < last; i++) {
      image[i] = (image[i] - normal[i] * (0.5 * perH * ofImage)) * perH;
      slopes[i] -= normal[i] * (perH * ofSlopes);
    }
    for (int i = 0; i < last; i++) {
      const double u = normal[i], q = image[i];
      for (int j = 0; j < last; j += LANES)
        AT(matrix + i * stride + j) -= u * AT(image + j) + q * AT(normal + j);
    }
  }
  diagonal[0] = matrix[0];
}

// The QR method with Wilkinson's shift (Golub and Van Loan, Matrix Computations, section 8.3).
// `diagonal` becomes the eigenvalues. Returns 0 if it does not converge.
static int toDiagonal(int size, double *diagonal, double *beside, double *slopes) {
  for (int last = size - 1, sweeps = 0; last > 0;) {
    // The block that ends at `last` and has no negligible link.
    int first = last;
    for (; first > 0; first--) {
      const double neighbours = __builtin_fabs(diagonal[first - 1]) + __builtin_fabs(diagonal[first]);
      if (__builtin_fabs(beside[first - 1]) <= 1e-15 * neighbours + ENTRY_MIN) break;
    }
    if (first == last) {
      last--, sweeps = 0;
      continue;
    }
    if (++sweeps > SWEEPS_MAX) return 0;

    // The shift is the eigenvalue of the last 2 × 2 block that is nearer to its last entry.
    const double half = (diagonal[last - 1] - diagonal[last]) / 2, link = beside[last - 1];
    const double root = __builtin_sqrt(half * half + link * link);
    const double shift = diagonal[last] - link * link / (half < 0 ? half - root : half + root);

    // The first rotation puts a bulge outside the band, and each later one moves it down a row.
    double kept = diagonal[first] - shift, bulge = beside[first];
    for (int i = first; i < last; i++) {
      const double length = __builtin_sqrt(kept * kept + bulge * bulge);
      if (length == 0) break;
      const double cosine = kept / length, sine = bulge / length;
      if (i > first) beside[i - 1] = length;

      const double mixed = sine * (diagonal[i + 1] - diagonal[i]) + 2 * cosine * beside[i];
      diagonal[i] += sine * mixed;
      diagonal[i + 1] -= sine * mixed;
      kept = beside[i] = cosine * mixed - beside[i];
      if (i + 1 < last) bulge = sine * beside[i + 1], beside[i + 1] *= cosine;

      const double slope = slopes[i];
      slopes[i] = cosine * slope + sine * slopes[i + 1];
      slopes[i + 1] = cosine * slopes[i + 1] - sine * slope;
    }
  }
  return 1;
}

// Writes `size` + 1 terms whose variances add up to 1, and returns the standard deviation of the
// P&L. The terms mean nothing unless that is finite and above 0. `correlations` is `size` × `size`,
// and is read only below the diagonal. `curvatures` and `covariances` are overwritten. `work` has
// room for 2·`size` + 4 rows, each of `size` doubles rounded up to a multiple of LANES_MAX.
KERNEL double independentTerms(Term *terms, int size, double *curvatures, const double *correlations,
                               double *covariances, double variance, double *work) {
  const int stride = (size + LANES_MAX - 1) / LANES_MAX * LANES_MAX;
  double *matrix = work, *rows = matrix + size * stride, *vectors = rows + size * stride;
  double *slopes = covariances, *diagonal = vectors, *beside = vectors + stride;

  // A perfect hedge can round to a variance just below zero.
  const double linear = variance < 0 ? 0 : __builtin_sqrt(variance);
  double gross = linear;
  for (int i = 0; i < size; i++) gross += __builtin_fabs(curvatures[i]) + __builtin_fabs(slopes[i]);
  if (gross == 0 || !__builtin_isfinite(gross)) return gross;
  for (int i = 0; i < size; i++) curvatures[i] /= gross, slopes[i] /= gross;

  const int rank = factorCorrelations(size, correlations, matrix, stride, curvatures, slopes, vectors);
  if (rank < 0) return __builtin_nan("");
  const double whole = (linear / gross) * (linear / gross);
  double rest = whole;
  for (int k = 0; k < rank; k++) rest -= slopes[k] * slopes[k];

  curvatureMatrix(size, rank, matrix, rows, stride, curvatures, vectors);
  toTridiagonal(rank, matrix, stride, slopes, diagonal, beside, vectors + 2 * stride);
  if (!toDiagonal(rank, diagonal, beside, slopes)) return __builtin_nan("");

  for (int k = 0; k < size; k++) terms[k] = k < rank ? (Term){slopes[k], diagonal[k]} : (Term){0, 0};
  terms[size] = (Term){rest > UNEXPLAINED_MIN * whole ? __builtin_sqrt(rest) : 0, 0};

  double total = 0;
  for (int k = 0; k <= size; k++)
    total += terms[k].slope * terms[k].slope + terms[k].curvature * terms[k].curvature / 2;
  const double deviation = __builtin_sqrt(total);
  for (int k = 0; k <= size; k++) terms[k].slope /= deviation, terms[k].curvature /= deviation;
  return gross * deviation;
}
