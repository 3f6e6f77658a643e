import { scratch, type Scratch } from './scratch.ts';

// As c/garch.h lays them out.
const TERMS = [
  'omega',
  'alpha',
  'beta',
  'asymmetry',
  'shift',
  'mu',
  'tailScale',
  'before',
  'meanResidual',
] as const;
const SUM_DOUBLES = 8;
const DAYS_PER_PRODUCT = 16;

export type GarchTerms = Readonly<Record<(typeof TERMS)[number], number>>;

/** The slope in each parameter, and the squared residual as the distribution weighs it. */
type Summed = 'omega' | 'alpha' | 'beta' | 'asymmetry' | 'shift' | 'mu' | 'weightedZ2';

export interface GarchPass {
  readonly sums: Readonly<Record<Summed, number>>;
  readonly sumLogH: number;
  /** Of the Student-t's 1 + z²/(ν − 2). */
  readonly sumLogTail: number;
  readonly nextVariance: number;
  /** If asked for, and only those that the model has. They are views of the kernels' memory, so they hold until the next kernel runs. */
  readonly daily?: Readonly<Record<Summed | 'tail', Float64Array>>;
}

/** Steps a GARCH variance through the returns, and sums what its likelihood and gradient need. */
export function garchPass(
  returns: Float64Array,
  terms: GarchTerms,
  { hasOffsets, isDaily }: { hasOffsets: boolean; isDaily: boolean },
  memory: Scratch = scratch(),
): GarchPass {
  const days = returns.length;
  const products = 2 * Math.ceil(days / DAYS_PER_PRODUCT);
  const size = TERMS.length + SUM_DOUBLES + products + days * (1 + SUM_DOUBLES);
  const termsAt = memory.load([], 8 * size) >>> 3;
  const sumsAt = termsAt + TERMS.length;
  const productsAt = sumsAt + SUM_DOUBLES;
  const returnsAt = productsAt + products;
  const dailyAt = returnsAt + days;
  const { kernels, doubles } = memory.instance;

  for (let k = 0; k < TERMS.length; k++) doubles[termsAt + k] = terms[TERMS[k]!];
  doubles.set(returns, returnsAt);
  kernels.garchPass(
    8 * termsAt,
    8 * returnsAt,
    days,
    Number(hasOffsets),
    Number(isDaily),
    8 * sumsAt,
    8 * productsAt,
    8 * dailyAt,
  );

  const column = (k: number): Float64Array =>
    doubles.subarray(dailyAt + k * days, dailyAt + (k + 1) * days);
  return {
    sums: byName((k) => doubles[sumsAt + k]!),
    sumLogH: sumOfLogs(doubles, productsAt, returnsAt),
    sumLogTail: terms.tailScale > 0 ? sumOfLogs(doubles, productsAt + 1, returnsAt) : 0,
    nextVariance: doubles[productsAt - 1]!,
    daily: isDaily ? { ...byName(column), tail: column(SUM_DOUBLES - 1) } : undefined,
  };
}

function byName<T>(at: (place: number) => T): Record<Summed, T> {
  return {
    omega: at(0),
    alpha: at(1),
    beta: at(2),
    asymmetry: at(3),
    shift: at(4),
    mu: at(5),
    weightedZ2: at(6),
  };
}

/** Of every other entry. */
function sumOfLogs(doubles: Float64Array, from: number, to: number): number {
  let sum = 0;
  for (let k = from; k < to; k += 2) sum += Math.log(doubles[k]!);
  return sum;
}
