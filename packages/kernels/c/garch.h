// One pass of a GARCH likelihood over the returns. packages/volatility's garch-likelihood.ts has the
// equations. Each day needs the day before, so days cannot lie in lanes.
#pragma once
#include "lanes.h"

// `tailScale` is 1/(ν − 2), or 0 for the normal. `before` is h and ε² before the sample.
typedef struct {
  double omega, alpha, beta, asymmetry, shift, mu, tailScale, before, meanResidual;
} GarchTerms;

// Of each day's slope in each parameter, and of its weighted z². The next day's variance comes last.
typedef struct {
  double omega, alpha, beta, asymmetry, shift, mu, weightedZ2, nextVariance;
} GarchSums;

// Logarithms would be most of the cost, so one is taken of this many days' product. It cannot overflow.
#define DAYS_PER_PRODUCT 16

// The slopes in two parameters, which follow the same recursion. Every build has vectors this wide.
typedef double Pair __attribute__((vector_size(16)));

INLINE void garchDays(const GarchTerms *terms, const double *returns, int days, GarchSums *into,
                      double *products, double *daily, int isStudent, int hasOffsets, int isDaily) {
  const GarchTerms t = *terms;
  const double firstShock2 = t.before + t.shift * t.shift;
  double h = t.omega + t.alpha * firstShock2 + (t.asymmetry / 2 + t.beta) * t.before;
  Pair hByOmegaBeta = {1, t.before}, hByAlphaAsymmetry = {firstShock2, t.before / 2};
  Pair hByShiftMu = {2 * t.alpha * t.shift, -2 * t.meanResidual * (t.alpha + t.asymmetry / 2 + t.beta)};
  // These are of twice the slopes, which saves a multiplication a day.
  Pair sumOmegaBeta = {0}, sumAlphaAsymmetry = {0}, sumShiftMu = {0};
  double sumWeightedZ2 = 0;

  for (int first = 0; first < days; first += DAYS_PER_PRODUCT) {
    const int end = first + DAYS_PER_PRODUCT < days ? first + DAYS_PER_PRODUCT : days;
    double productH = 1, productTail = 1;
    for (int day = first; day < end; day++) {
      const double e = hasOffsets ? returns[day] - t.mu : returns[day];
      const double precision = 1 / h, z2 = e * e * precision;
      const double tail = isStudent ? 1 + z2 * t.tailScale : 1;
      // (ν + 1)/(ν − 2 + z²): how far the Student-t discounts a large residual.
      const double weight = isStudent ? (1 + 3 * t.tailScale) / tail : 1;
      const double byH = (weight * z2 - 1) * precision;
      const Pair omegaBeta = byH * hByOmegaBeta, alphaAsymmetry = byH * hByAlphaAsymmetry;
      const Pair shiftMu = byH * hByShiftMu + (Pair){0, 2 * weight * e * precision};

      productH *= h;
      productTail *= tail;
      sumOmegaBeta += omegaBeta;
      sumAlphaAsymmetry += alphaAsymmetry;
      if (hasOffsets) sumShiftMu += shiftMu;
      sumWeightedZ2 += weight * z2;
      if (isDaily) {
        const double slopes[] = {omegaBeta[0],      alphaAsymmetry[0], omegaBeta[1],
                                 alphaAsymmetry[1], shiftMu[0],        shiftMu[1]};
        UNROLLED(k, 6) if (k < 4 || hasOffsets) daily[k * days + day] = slopes[k] / 2;
        if (isStudent) daily[6 * days + day] = weight * z2, daily[7 * days + day] = tail;
      }

      // min(ε, 0) without a branch, which would be mispredicted every other day. No model has both
      // an asymmetry and a shift, so the asymmetry's term needs no shift.
      const double fall = (e - __builtin_fabs(e)) / 2, shock = hasOffsets ? e + t.shift : e;
      const Pair squares = (Pair){shock, fall} * (Pair){shock, fall};
      const Pair news = (Pair){t.alpha, t.asymmetry} * squares;
      hByOmegaBeta = (Pair){1, h} + t.beta * hByOmegaBeta;
      hByAlphaAsymmetry = squares + t.beta * hByAlphaAsymmetry;
      if (hasOffsets)
        hByShiftMu = 2 * (Pair){t.alpha * shock, -t.alpha * shock - t.asymmetry * fall} + t.beta * hByShiftMu;
      h = t.omega + news[0] + news[1] + t.beta * h;
    }
    *products++ = productH;
    *products++ = productTail;
  }
  *into = (GarchSums){sumOmegaBeta[0] / 2, sumAlphaAsymmetry[0] / 2, sumOmegaBeta[1] / 2, sumAlphaAsymmetry[1] / 2,
                      sumShiftMu[0] / 2,   sumShiftMu[1] / 2,        sumWeightedZ2,       h};
}

// `products` gets each run of days' product of h, and then of 1 + z²/(ν − 2). With `isDaily`, `daily`
// gets a column for each of the seven sums, and one for 1 + z²/(ν − 2). The shift's and the mean's
// are filled only with `hasOffsets`, and the last two only for a Student-t.
KERNEL void garchPass(const GarchTerms *terms, const double *returns, int days, int hasOffsets, int isDaily, GarchSums *into, double *products, double *daily) {
  hasOffsets |= terms->mu != 0 || terms->shift != 0;
  // The usual fits get loops of their own, with no tests in them.
  const int isStudent = terms->tailScale > 0;
  if (hasOffsets || (isStudent && isDaily)) garchDays(terms, returns, days, into, products, daily, isStudent, 1, isDaily);
  else if (isStudent) garchDays(terms, returns, days, into, products, daily, 1, 0, 0);
  else if (isDaily) garchDays(terms, returns, days, into, products, daily, 0, 0, 1);
  else garchDays(terms, returns, days, into, products, daily, 0, 0, 0);
}
