import { failure, success, type Result } from '@tailrace/basics';
import { LOWEST_FEW_MAX, lowestFew } from '@tailrace/kernels';
import Heap from 'tinyqueue';
import { massesOf, massOf, type Masses } from './weights.ts';

/** Kept beyond the mass asked for: more than a running sum's rounding, less than an outcome. */
const SPARE_MASS = 1e-6;

/**
 * The indices of the fewest worst outcomes that hold more than `mass`, worst first and the earlier
 * of a tie first. A tail is short, so most outcomes cost one comparison with its mildest.
 */
export function worstOutcomes(pnl: Float64Array, masses: Masses, mass: number): Result<number[]> {
  const needed = mass + SPARE_MASS;
  if (!masses.weights && needed < LOWEST_FEW_MAX) {
    const worst = lowestFew(pnl, Math.ceil(needed));
    return typeof worst === 'number' ? failure(notANumber(worst)) : success(worst);
  }

  const mildestFirst = new Heap<number>([], (i, j) => pnl[j]! - pnl[i]! || j - i);
  let held = 0;
  // Nothing compares with NaN, so every outcome is let in until the tail is full.
  let mildest = NaN;
  for (let outcome = 0; outcome < pnl.length; outcome++) {
    const value = pnl[outcome]!;
    if (value >= mildest) continue;
    if (Number.isNaN(value)) return failure(notANumber(outcome));
    const added = massOf(masses, outcome);
    if (added === 0) continue;

    mildestFirst.push(outcome);
    held += added;
    while (held - massOf(masses, mildestFirst.peek()!) >= needed) {
      held -= massOf(masses, mildestFirst.pop()!);
    }
    if (held >= needed) mildest = pnl[mildestFirst.peek()!]!;
  }

  const worst: number[] = [];
  while (mildestFirst.length > 0) worst.push(mildestFirst.pop()!);
  return success(worst.reverse());
}

/** The same for a number of equally likely outcomes, or all if there are fewer. */
export function worstFew(pnl: Float64Array, count: number): Result<number[]> {
  return worstOutcomes(pnl, massesOf(pnl.length, undefined), count - 1);
}

/** The first of `worst` at which the mass so far is `enough`, or else the last. */
export function outcomeWhere(
  worst: readonly number[],
  masses: Masses,
  enough: (mass: number) => boolean,
): number {
  let mass = 0;
  return worst.find((outcome) => enough((mass += massOf(masses, outcome)))) ?? worst.at(-1)!;
}

function notANumber(outcome: number): string {
  return `P&L outcome ${outcome + 1} is not a number; check the prices and moves behind it`;
}
