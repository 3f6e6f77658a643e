// A complex number in each lane, with the exponential and the logarithm. Both are good to 1e-14.
#pragma once
#include "elementary.h"

#define PI 3.141592653589793

typedef struct {
  Lanes re, im;
} Complex;

INLINE Complex times(Complex a, Complex b) {
  return (Complex){a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}

INLINE Lanes squaredModulus(Complex z) { return z.re * z.re + z.im * z.im; }

INLINE Complex reciprocal(Complex z) {
  const Lanes scale = 1 / squaredModulus(z);
  return (Complex){z.re * scale, -z.im * scale};
}

// from + part·step
INLINE Complex along(Complex from, double part, Complex step) {
  return (Complex){from.re + part * step.re, from.im + part * step.im};
}

// Σ coefficients[k]·x^k for k below 10, as two chains that a processor works on together.
INLINE Lanes series(const double coefficients[10], Lanes x) {
  const Lanes square = x * x;
  Lanes even = splat(coefficients[8]), odd = splat(coefficients[9]);
  UNROLLED(k, 4) even = even * square + coefficients[6 - 2 * k];
  UNROLLED(k, 4) odd = odd * square + coefficients[7 - 2 * k];
  return even + odd * x;
}

INLINE Complex complexExponential(Complex z) {
  // Taylor's series, for an angle within π/2 of zero.
  static const double COSINE[] = {
      1, -1. / 2, 1. / 24, -1. / 720, 1. / 40320, -1. / 3628800, 1. / 479001600,
      -1. / 87178291200, 1. / 20922789888000, -1. / 6402373705728000};
  static const double SINE[] = {
      1, -1. / 6, 1. / 120, -1. / 5040, 1. / 362880, -1. / 39916800, 1. / 6227020800,
      -1. / 1307674368000, 1. / 355687428096000, -1. / 121645100408832000.};

  // Each whole half turn changes the sign. The lowest bit of `shifted` says if their number is odd.
  const Lanes shifted = z.im * (1 / PI) + 0x1.8p52;
  const Lanes angle = z.im - (shifted - 0x1.8p52) * PI, square = angle * angle;
  const Lanes size = (Lanes)((Bits)exponential(z.re) ^ ((Bits)shifted << 63));
  return (Complex){size * series(COSINE, square), size * angle * series(SINE, square)};
}

// The angle is from −π to π, and is π on the negative real axis.
INLINE Complex complexLogarithm(Complex z) {
  static const double ARCTANGENT[] = {1,        -1. / 3, 1. / 5,   -1. / 7, 1. / 9,
                                      -1. / 11, 1. / 13, -1. / 15, 1. / 17, -1. / 19};

  // Reflections bring the point within π/4 of the axis. Turning it back by 0, π/8 or π/4 then
  // brings it within π/16, where the series is short.
  const Lanes re = absolute(z.re), im = absolute(z.im);
  const Lanes x = CHOOSE(im > re, im, re), y = CHOOSE(im > re, re, im);
  const Bits isPastFirst = (Bits)(y > 0.2 * x), isPastSecond = (Bits)(y > 0.67 * x);
  const Lanes turn = CHOOSE(isPastSecond, splat(PI / 4), CHOOSE(isPastFirst, splat(PI / 8), splat(0)));
  const Lanes tangent =
      CHOOSE(isPastSecond, splat(1), CHOOSE(isPastFirst, splat(0.41421356237309503), splat(0)));
  const Lanes rest = (y - tangent * x) / (x + tangent * y);

  Lanes angle = turn + rest * series(ARCTANGENT, rest * rest);
  angle = CHOOSE(im > re, PI / 2 - angle, angle);
  angle = CHOOSE(z.re < 0, PI - angle, angle);
  return (Complex){0.5 * logarithm(squaredModulus(z)), CHOOSE(z.im < 0, -angle, angle)};
}
