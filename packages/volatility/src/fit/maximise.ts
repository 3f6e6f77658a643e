import { dot } from '@tailrace/basics';
import { newtonStep, type Constraint } from './newton-step.ts';
import { along, times, type Matrix, type SmallVector } from './small-matrix.ts';

/** A log-likelihood. The tolerances below suppose parameters scaled to about 1. */
export interface Likelihood {
  /** A value of NaN or −∞ marks a point outside the support, and the search backs away from it. */
  at(point: SmallVector): { readonly value: number; readonly gradient: SmallVector };
  /** A positive semi-definite estimate of minus the Hessian. */
  information(point: SmallVector): Matrix;
}

interface Iterate {
  readonly point: SmallVector;
  readonly value: number;
  readonly gradient: SmallVector;
}

export interface Maximum {
  readonly point: SmallVector;
  readonly value: number;
  readonly converged: boolean;
}

/** Most searches take 10 to 20 steps. One that reaches this is reported as not converged. */
const STEPS_MAX = 500;
/** A step cut to 2⁻⁴⁰ of its length that still gains nothing points the wrong way. */
const HALVINGS_MAX = 40;
/** The gain left at convergence: the point is then within about 10⁻⁶ standard errors of the top. */
const GAIN_TOLERANCE = 1e-12;
/** A sum over thousands of days is no more exact than this, so a smaller fall is not a fall. */
const VALUE_ROUNDING = 1e-10;
/** Armijo's rule: a step must deliver this part of the gain that its slope promised. */
const GAIN_SHARE_MIN = 1e-4;
/** Keeps the information invertible when the data say nothing about some parameter. */
const RIDGE = 1e-9;

/**
 * Climbs from a feasible start to a local maximum under linear constraints, which may bind there.
 * The first step is a scoring step. BFGS then corrects the information towards the true curvature,
 * since scoring alone crawls when the model does not fit the data's tails. It is written here
 * so that it can start from the likelihood's own information, and land exactly on a constraint.
 */
export function maximise(
  likelihood: Likelihood,
  constraints: readonly Constraint[],
  start: SmallVector,
): Maximum {
  let here: Iterate = { point: start, ...likelihood.at(start) };
  let learnt: Matrix | undefined;
  for (let steps = 0; steps < STEPS_MAX; steps++) {
    const curvature = learnt ?? withRidge(likelihood.information(here.point));
    const step = newtonStep(here.point, here.gradient, curvature, constraints);
    if (step && dot(step, times(curvature, step)) < GAIN_TOLERANCE) {
      return { point: here.point, value: here.value, converged: true };
    }
    const next = step && lineSearch(likelihood, here, step);
    if (!next && !learnt) break;
    learnt = next && bfgsUpdate(curvature, here, next);
    here = next ?? here;
  }
  return { point: here.point, value: here.value, converged: false };
}

function lineSearch(likelihood: Likelihood, from: Iterate, step: SmallVector): Iterate | undefined {
  const promised = dot(from.gradient, step);
  for (let halvings = 0, length = 1; halvings <= HALVINGS_MAX; halvings++, length /= 2) {
    const point = along(from.point, length, step);
    const { value, gradient } = likelihood.at(point);
    const needed = GAIN_SHARE_MIN * length * promised - VALUE_ROUNDING;
    if (value - from.value >= needed) return { point, value, gradient };
  }
  return undefined;
}

/** Powell's damping: the least part of its curvature along a step that one update may leave. */
const CURVATURE_KEPT_MIN = 0.2;

/** C − Css′C/s′Cs + yy′/s′y for a step s and a fall y in the gradient, kept positive definite. */
function bfgsUpdate(curvature: Matrix, from: Iterate, to: Iterate): Matrix | undefined {
  const s = along(to.point, -1, from.point);
  const cs = times(curvature, s);
  const scs = dot(s, cs);
  if (!(scs > 0)) return undefined;

  let y = along(from.gradient, -1, to.gradient);
  const kept = dot(s, y) / scs;
  if (kept < CURVATURE_KEPT_MIN) {
    y = along(cs, (1 - CURVATURE_KEPT_MIN) / (1 - kept), along(y, -1, cs));
  }
  const sy = dot(s, y);
  return curvature.map((row, i) =>
    row.map((value, j) => value - (cs[i]! * cs[j]!) / scs + (y[i]! * y[j]!) / sy),
  );
}

function withRidge(information: Matrix): Matrix {
  return information.map((row, i) => row.with(i, row[i]! + RIDGE * (1 + row[i]!)));
}
