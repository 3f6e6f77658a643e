// The second half of delta-gamma VaR: the tail of the loss −Σ (b·y + ½·λ·y²), for independent
// standard normals y, whose variance is 1. The loss has the cumulant generating function
//
//   K(s) = Σ [½·b²s²/(1 + λs) − ½·ln(1 + λs)]
//
// With Φ(s) = K(s) − s·x − ln s, the probability of a loss above x is (1/π)·Im ∫ exp Φ(s) ds, from
// a point on the positive real axis up to infinity. A factor s in the integrand gives the density,
// and a factor 1/s gives the expected excess over x.
//
// Straight up, the integrand of a pure gamma oscillates and barely decays. Every singularity is on
// the real axis, so the path is free to start at the saddle point of Φ and follow its steepest
// descent, along which the integrand does neither. Any path nearby gives the same integral.
//
// 1. Find the saddle whose loss has about the wanted probability, by the saddlepoint approximation.
// 2. Trace the path from there, evaluating Φ once at each node.
// 3. Moving x only multiplies the integrand by exp(−s·move), so Newton's steps reuse the nodes. If
//    they lead further than the path is good for, which is rare, trace another from a better saddle.
#pragma once
#include "complex.h"
#include "delta-gamma-terms.h"

// Gauss-Legendre's rule on [0, 1]. A segment's nodes lie in the lanes.
#define NODES 8
static const double NODE_PLACES[NODES] = {0.019855071751231856, 0.10166676129318664, 0.2372337950418355,
                                          0.4082826787521751,   0.5917173212478249,  0.7627662049581645,
                                          0.8983332387068134,   0.9801449282487681};
static const double NODE_WEIGHTS[NODES] = {0.05061426814518813, 0.11119051722668724, 0.15685332293894363,
                                           0.181341891689181,   0.181341891689181,   0.15685332293894363,
                                           0.11119051722668724, 0.05061426814518813};

// These keep the integrand so smooth over a segment that eight nodes give nine digits. The first
// length is in widths of the peak at the saddle. Later segments weigh less, so Φ may fall further.
#define FIRST_LENGTH 1.5
#define FALL_PER_SEGMENT 4
#define FURTHER_FALL_SHARE 0.4
#define GROWTH_PER_SEGMENT_MAX 2
#define SHARE_OF_CLEARANCE_MAX 0.7
// The path ends when what lies ahead is e to this power of the probability.
#define NEGLIGIBLE_LOG -25
// Most paths take five. The slowest decay there is, as 1/√s, is negligible after 100.
#define SEGMENTS_MAX 128
// A product of this many factors 1 + λs cannot overflow, and one logarithm then does for them all.
#define FACTORS_PER_LOG 16

// How closely the probability beyond VaR meets its target, as a part of it.
#define TAIL_TOLERANCE 1e-10
// The same for the saddlepoint approximation, which is itself about this far out.
#define GUESS_TOLERANCE 0.02
// A search takes a few steps. This many halvings would exhaust the digits.
#define SEARCH_STEPS_MAX 100
// The most that one step multiplies or divides the saddle by.
#define STRIDE_MAX 100
// A normal has its saddle here at 99%.
#define FIRST_SADDLE 2.7
// Even one squared normal has under 1e-18 of its probability this many deviations out.
#define DEVIATIONS_MAX 60
// A loss with a saddle beyond this is, to all the digits, the most that a long option can lose.
#define SADDLE_MAX 1e12

INLINE double logOf(double x) { return logarithm(splat(x))[0]; }
INLINE double expOf(double x) { return exponential(splat(x))[0]; }

// Φ around its saddle point s₀. With B = 1 + λs₀, a term's `variance` is b²/B³ and its `curvature`
// is λ/B, and then
//
//   Φ(s₀ + d) − Φ(s₀) = Σ [½·variance·d²/(1 + curvature·d) − ½·ln(1 + curvature·d) + ½·curvature·d]
//
// Unlike K(s) − s·x, this has no large parts that cancel when s₀ is large. The −ln s of Φ is two
// more terms, each with a curvature of 1/s₀.
typedef struct {
  double variance, curvature;
} TiltedTerm;

typedef struct {
  // s₀, and the loss x for which it is the saddle point.
  double at, loss;
  // Φ, Φ″ and Φ‴ at s₀. Φ″ is also the loss's slope in s₀.
  double height, second, third;
  TiltedTerm *terms;
  int count;
} Saddle;

static Saddle saddleAt(double at, const Term *terms, int count, TiltedTerm *tilted) {
  Saddle saddle = {.at = at, .loss = -1 / at, .height = 1, .terms = tilted, .count = count + 2};
  double bends = at * at;
  for (int k = 0; k < count; k++) {
    const double bend = 1 + terms[k].curvature * at, perBend = 1 / bend;
    const double slope = terms[k].slope * perBend, curvature = terms[k].curvature * perBend;
    tilted[k] = (TiltedTerm){slope * slope * perBend, curvature};
    saddle.loss += (slope * slope * at * (1 + bend) - curvature) / 2;
    saddle.height += (curvature - slope * slope * at) * at / 2;
    bends *= bend;
    if ((k + 1) % FACTORS_PER_LOG == 0 || k + 1 == count) saddle.height -= logOf(bends) / 2, bends = 1;
  }
  tilted[count] = tilted[count + 1] = (TiltedTerm){0, 1 / at};
  for (int k = 0; k < saddle.count; k++) {
    const double variance = tilted[k].variance, curvature = tilted[k].curvature;
    saddle.second += variance + curvature * curvature / 2;
    saddle.third -= (3 * variance + curvature * curvature) * curvature;
  }
  return saddle;
}

// Returns Φ(s₀ + d) − Φ(s₀), and writes Φ′(s₀ + d), for d above the real axis.
INLINE Complex exponentAt(const Saddle *saddle, Complex d, Complex *slope) {
  const Complex zero = {splat(0), splat(0)}, one = {splat(1), splat(0)};
  Complex spread = zero, spreadSlope = zero, logs = zero, product = one;
  double drift = 0;
  for (int k = 0; k < saddle->count; k++) {
    const double variance = saddle->terms[k].variance, curvature = saddle->terms[k].curvature;
    const Complex bend = {1 + curvature * d.re, curvature * d.im}, perBend = reciprocal(bend);
    spread = along(spread, variance, perBend);
    spreadSlope = along(spreadSlope, variance + curvature * curvature, perBend);
    spreadSlope = along(spreadSlope, variance, times(perBend, perBend));
    drift += curvature;

    // A bend turns the product by under half a turn, in the direction of its curvature's sign. Each
    // time that this carries it over the negative real axis, its logarithm drops a whole turn.
    const Bits wasBelow = (Bits)(product.im < 0);
    product = times(product, bend);
    const Bits isBelow = (Bits)(product.im < 0);
    if (curvature > 0) logs.im += CHOOSE(isBelow & ~wasBelow, splat(2 * PI), splat(0));
    if (curvature < 0) logs.im -= CHOOSE(wasBelow & ~isBelow, splat(2 * PI), splat(0));
    if ((k + 1) % FACTORS_PER_LOG == 0 || k + 1 == saddle->count)
      logs = along(logs, 1, complexLogarithm(product)), product = one;
  }
  *slope = along(zero, 0.5, times(d, spreadSlope));
  spread = times(d, spread);
  spread.re += drift;
  return along(along(zero, 0.5, times(d, spread)), -0.5, logs);
}

// A straight piece of the path, measured from the saddle, and Φ(s₀ + d) − Φ(s₀) at its nodes.
typedef struct {
  double fromRe, fromIm, stepRe, stepIm;
  double exponentRe[NODES], exponentIm[NODES];
} Segment;

typedef struct {
  Segment segments[SEGMENTS_MAX];
  int count;
  // How far the loss may move from the saddle's before these nodes stop being accurate.
  double reach;
} Path;

INLINE Complex nodesOf(const Segment *segment, int first) {
  const Lanes places = AT(NODE_PLACES + first);
  return (Complex){segment->fromRe + places * segment->stepRe, segment->fromIm + places * segment->stepIm};
}

// The distance from s₀ + d to the nearest singularity, where 1 + curvature·d is 0.
static double clearance(const Saddle *saddle, double re, double im) {
  double nearest = __builtin_inf();
  for (int k = 0; k < saddle->count; k++) {
    const double apart = __builtin_fabs(re + 1 / saddle->terms[k].curvature);
    if (apart < nearest) nearest = apart;
  }
  return __builtin_sqrt(nearest * nearest + im * im);
}

// Returns 0 if the integrand has not died away by the last segment.
static int tracePath(const Saddle *saddle, Path *path) {
  const double width = 1 / __builtin_sqrt(saddle->second);
  double re = 0, im = 0, stepRe = 0, stepIm = FIRST_LENGTH * width, lengthMax = stepIm;
  path->reach = __builtin_inf();

  for (path->count = 0; path->count < SEGMENTS_MAX;) {
    const double wanted = __builtin_sqrt(stepRe * stepRe + stepIm * stepIm);
    const double room = SHARE_OF_CLEARANCE_MAX * clearance(saddle, re, im);
    double length = wanted < lengthMax ? wanted : lengthMax;
    if (room < length) length = room;
    lengthMax = GROWTH_PER_SEGMENT_MAX * length;

    Segment *segment = &path->segments[path->count++];
    segment->fromRe = re, segment->stepRe = stepRe * (length / wanted);
    segment->fromIm = im, segment->stepIm = stepIm * (length / wanted);
    // The logarithms in Φ are cut along the real axis, so the path must stay above it.
    if (segment->stepIm < -im / 2) segment->stepIm = -im / 2;
    re += segment->stepRe, im += segment->stepIm;

    Complex exponent, slope;
    for (int first = 0; first < NODES; first += LANES) {
      exponent = exponentAt(saddle, nodesOf(segment, first), &slope);
      AT(segment->exponentRe + first) = exponent.re, AT(segment->exponentIm + first) = exponent.im;
    }

    // The last node is near enough to the segment's end to steer by.
    const double fallen = -exponent.re[LANES - 1], phase = exponent.im[LANES - 1];
    const double slopeRe = slope.re[LANES - 1], slopeIm = slope.im[LANES - 1];
    const double distance = __builtin_sqrt(re * re + im * im);
    // A move of the loss adds −d·move to Φ, which must stay small beside the fall so far.
    const double reach = (1 + fallen / 10) / distance;
    if (reach < path->reach) path->reach = reach;
    if (logOf(distance / width) - fallen < NEGLIGIBLE_LOG) return 1;

    // Newton's step towards a lower Φ that is real again.
    const double fall = FALL_PER_SEGMENT + FURTHER_FALL_SHARE * fallen;
    const double perSlope = 1 / (slopeRe * slopeRe + slopeIm * slopeIm);
    stepRe = -(fall * slopeRe + phase * slopeIm) * perSlope;
    stepIm = (fall * slopeIm - phase * slopeRe) * perSlope;
  }
  return 0;
}

// The tail beyond one loss x, in forms that cannot underflow however far a search strays.
typedef struct {
  // ln P(loss > x), and how fast that falls as x rises.
  double logProbability, hazard;
  // E(loss − x | loss > x)
  double meanExcess;
} Tail;

// The tail at the saddle's loss plus `move`.
static Tail integrate(const Saddle *saddle, const Path *path, double move) {
  double probabilities[NODES], densities[NODES], excesses[NODES];
  for (int first = 0; first < NODES; first += LANES) {
    Lanes probability = {0}, density = {0}, excess = {0};
    for (const Segment *segment = path->segments; segment < path->segments + path->count; segment++) {
      const Complex d = nodesOf(segment, first), s = {saddle->at + d.re, d.im};
      const Complex exponent = {AT(segment->exponentRe + first), AT(segment->exponentIm + first)};
      const Complex step = {splat(segment->stepRe), splat(segment->stepIm)};
      const Complex piece = times(complexExponential(along(exponent, -move, d)), step);
      probability += piece.im;
      density += times(piece, s).im;
      excess += times(piece, reciprocal(s)).im;
    }
    AT(probabilities + first) = probability, AT(densities + first) = density, AT(excesses + first) = excess;
  }
  double probability = 0, density = 0, excess = 0;
  for (int node = 0; node < NODES; node++) {
    probability += NODE_WEIGHTS[node] * probabilities[node];
    density += NODE_WEIGHTS[node] * densities[node];
    excess += NODE_WEIGHTS[node] * excesses[node];
  }
  const double level = saddle->height - saddle->at * move;
  // logOf would turn a sum that is not above zero into a number.
  const double logSum = probability > 0 ? logOf(probability / PI) : __builtin_nan("");
  return (Tail){level + logSum, density / probability, excess / probability};
}

// The first singularity of K. It is infinite unless some term is short gamma.
static double saddleBound(const Term *terms, int count) {
  double shortest = 0;
  for (int k = 0; k < count; k++)
    if (-terms[k].curvature > shortest) shortest = -terms[k].curvature;
  return 1 / shortest;
}

typedef struct {
  double low, high;
} Bracket;

// Newton's step in the logarithm of the saddle, or else a halving of the bracket. `miss` is the
// logarithm of the probability over its target, and `fall` is how fast that falls as the saddle rises.
// Searching over the saddle, and not the loss, cannot pass the most that a long option can lose.
static double nextSaddle(Bracket *bracket, double at, double miss, double fall) {
  if (miss > 0) bracket->low = at;
  else bracket->high = at;
  const double from = bracket->low > at / STRIDE_MAX ? bracket->low : at / STRIDE_MAX;
  const double to = bracket->high < at * STRIDE_MAX ? bracket->high : at * STRIDE_MAX;
  const double next = at * expOf(miss / (fall * at));
  return next > from && next < to ? next : __builtin_sqrt(from * to);
}

// Where exp Φ(s₀)/√(2π·Φ″(s₀)), the saddlepoint approximation of the probability, meets the target.
static Saddle guessSaddle(const Term *terms, int count, double target, TiltedTerm *tilted) {
  Bracket bracket = {0, saddleBound(terms, count)};
  double at = FIRST_SADDLE < bracket.high * 0.8 ? FIRST_SADDLE : bracket.high * 0.8;
  for (int steps = 1;; steps++) {
    const Saddle saddle = saddleAt(at, terms, count, tilted);
    const double miss = saddle.height - logOf(2 * PI * saddle.second * target * target) / 2;
    if (__builtin_fabs(miss) < GUESS_TOLERANCE || steps == SEARCH_STEPS_MAX) return saddle;
    at = nextSaddle(&bracket, at, miss, at * saddle.second + saddle.third / (2 * saddle.second));
  }
}

// Writes the loss that is passed with the probability `target`, and then the mean loss beyond it.
// Both are NaN if they could not be found. `tilted` is room for `count` + 2 terms.
KERNEL void quadraticTail(double *into, const Term *terms, int count, double target, TiltedTerm *tilted) {
  Bracket bracket = {0, saddleBound(terms, count)};
  Saddle saddle = guessSaddle(terms, count, target, tilted);
  const double logTarget = logOf(target);
  Path path;
  for (int steps = 0; steps < SEARCH_STEPS_MAX && tracePath(&saddle, &path); steps++) {
    const Tail atSaddle = integrate(&saddle, &path, 0);
    Tail tail = atSaddle;
    for (double move = 0; steps < SEARCH_STEPS_MAX; steps++) {
      const double miss = tail.logProbability - logTarget;
      double step = miss / tail.hazard;
      const int isInReach = __builtin_fabs(move + step) < path.reach;
      // Newton's step leaves an error of about the miss times the step, in units of the reach.
      const double left = isInReach ? __builtin_fabs(miss) + __builtin_fabs(step) / path.reach : 1;
      if (__builtin_fabs(miss) * left < TAIL_TOLERANCE) {
        if (!isInReach) step = 0;
        into[0] = saddle.loss + move + step;
        // The expected excess falls at the rate of the probability, which goes from `ratio` to 1 times the target.
        const double ratio = expOf(miss);
        into[1] = into[0] + ratio * tail.meanExcess - step * (ratio + 1) / 2;
        return;
      }
      if (!isInReach) break;
      move += step;
      tail = integrate(&saddle, &path, move);
    }
    const double miss = atSaddle.logProbability - logTarget;
    const double at = nextSaddle(&bracket, saddle.at, miss, saddle.second * atSaddle.hazard);
    saddle = saddleAt(at, terms, count, tilted);
  }
  into[0] = into[1] = __builtin_nan("");
}

// Writes the probability of a loss above `loss`, and then the expected excess over it. Both are NaN
// if they could not be found. `tilted` is room for `count` + 2 terms.
KERNEL void quadraticBeyond(double *into, const Term *terms, int count, double loss, TiltedTerm *tilted) {
  double mean = 0;
  for (int k = 0; k < count; k++) mean -= terms[k].curvature / 2;
  if (loss < mean - DEVIATIONS_MAX) {
    into[0] = 1, into[1] = mean - loss;
    return;
  }

  // The saddle's loss rises with it, from far below the mean at this lower end.
  double low = 0.1 / DEVIATIONS_MAX, high = saddleBound(terms, count);
  const int isBounded = high > SADDLE_MAX;
  if (isBounded) high = SADDLE_MAX;
  if (loss > mean + DEVIATIONS_MAX || (isBounded && saddleAt(high, terms, count, tilted).loss < loss)) {
    into[0] = into[1] = 0;
    return;
  }
  for (double at; (at = __builtin_sqrt(low * high)) > low && at < high;) {
    if (saddleAt(at, terms, count, tilted).loss < loss) low = at;
    else high = at;
  }

  const Saddle saddle = saddleAt(low, terms, count, tilted);
  Path path;
  into[0] = into[1] = __builtin_nan("");
  if (loss != loss || !tracePath(&saddle, &path)) return;
  const Tail tail = integrate(&saddle, &path, 0);
  into[0] = expOf(tail.logProbability);
  into[1] = into[0] * tail.meanExcess;
}
