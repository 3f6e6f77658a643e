import { dot } from '@tailrace/basics';
import { along, solve, times, type Matrix, type SmallVector } from './small-matrix.ts';

/** weights·x ≥ floor */
export interface Constraint {
  readonly weights: SmallVector;
  readonly floor: number;
}

/** A pass holds or frees one constraint. More than this is a cycle, and there is then no step. */
const PASSES_MAX = 50;

/**
 * The step d from a feasible point that maximises g′d − ½d′Cd within the constraints, for a positive
 * definite C. An active-set method: walk until a constraint blocks the way, hold it, and free it
 * again if its multiplier says that it no longer binds.
 */
export function newtonStep(
  point: SmallVector,
  gradient: SmallVector,
  curvature: Matrix,
  constraints: readonly Constraint[],
): SmallVector | undefined {
  const held: Constraint[] = [];
  let step: SmallVector = point.map(() => 0);
  for (let pass = 0; pass < PASSES_MAX; pass++) {
    const slope = along(gradient, -1, times(curvature, step));
    const { move, multipliers } = bestMoveHolding(held, slope, curvature);
    if (!move.every(Number.isFinite)) return undefined;

    let length = 1;
    let blocking: Constraint | undefined;
    for (const constraint of constraints) {
      const approach = -dot(constraint.weights, move);
      if (approach <= 0 || held.includes(constraint) || held.length === point.length) continue;
      const slack =
        dot(constraint.weights, point) + dot(constraint.weights, step) - constraint.floor;
      const reach = Math.max(0, slack) / approach;
      if (reach < length) [length, blocking] = [reach, constraint];
    }
    step = along(step, length, move);

    if (blocking) held.push(blocking);
    else if (multipliers.every((multiplier) => multiplier >= 0)) return step;
    else held.splice(multipliers.indexOf(Math.min(...multipliers)), 1);
  }
  return undefined;
}

/** Solves C·move − A′·multipliers = slope and A·move = 0, where A's rows are the held weights. */
function bestMoveHolding(
  held: readonly Constraint[],
  slope: SmallVector,
  curvature: Matrix,
): { move: SmallVector; multipliers: SmallVector } {
  if (held.length === 0) return { move: solve(curvature, slope), multipliers: [] };
  const zeros = held.map(() => 0);
  const system = [
    ...curvature.map((row, i) => row.concat(held.map(({ weights }) => -weights[i]!))),
    ...held.map(({ weights }) => weights.concat(zeros)),
  ];
  const solution = solve(system, slope.concat(zeros));
  return { move: solution.slice(0, slope.length), multipliers: solution.slice(slope.length) };
}
