/**
 * Probabilities that fall by `decay` with each day of age, oldest first, summing to 1 (Boudoukh,
 * Richardson and Whitelaw, 1998). A decay of 1 gives equal weights.
 */
export function ageWeights(days: number, decay: number): Float64Array {
  if (!(decay > 0 && decay <= 1)) throw new RangeError(`decay must lie in (0, 1], got ${decay}`);
  const weights = Float64Array.from({ length: days }, (_, day) => decay ** (days - 1 - day));
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  return weights.map((weight) => weight / total);
}

/**
 * Weights counted in units of the largest. Equal weights then have a mass of exactly 1 each, and
 * give the same bits as no weights at all.
 */
export interface Masses {
  readonly weights: Float64Array | undefined;
  readonly unit: number;
  readonly total: number;
  /** How many outcomes have any weight. */
  readonly count: number;
  /** Kish's (Σw)²/Σw²: the number of equally likely outcomes that would tell as much. */
  readonly effectiveCount: number;
}

export function massesOf(size: number, weights: Float64Array | undefined): Masses {
  if (!weights) return { weights, unit: 1, total: size, count: size, effectiveCount: size };
  if (weights.length !== size) {
    throw new RangeError(`${size} outcomes came with ${weights.length} weights`);
  }

  let unit = 0;
  let count = 0;
  for (let i = 0; i < size; i++) {
    const weight = weights[i]!;
    if (!(weight >= 0 && weight <= 1)) throw new RangeError(`${weight} is not a probability`);
    if (weight > unit) unit = weight;
    if (weight > 0) count++;
  }
  let total = 0;
  let squares = 0;
  for (let i = 0; i < size; i++) {
    const mass = weights[i]! / unit;
    total += mass;
    squares += mass * mass;
  }
  return { weights, unit, total, count, effectiveCount: (total * total) / squares };
}

export function massOf({ weights, unit }: Masses, outcome: number): number {
  return weights ? weights[outcome]! / unit : 1;
}
