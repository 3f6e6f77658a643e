// These add from the first entry to the last, so their bits depend on the order.

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += a[k]! * b[k]!;
  return sum;
}

/**
 * Over the first `length` entries. It is apart from `dot` because a loop that has met several
 * kinds of array runs slower, and long series are where the time goes.
 */
export function seriesDot(a: Float64Array, b: Float64Array, length = a.length): number {
  let sum = 0;
  for (let k = 0; k < length; k++) sum += a[k]! * b[k]!;
  return sum;
}

/** NaN for no values. */
export function mean(values: ArrayLike<number>): number {
  let sum = 0;
  for (let k = 0; k < values.length; k++) sum += values[k]!;
  return sum / values.length;
}
