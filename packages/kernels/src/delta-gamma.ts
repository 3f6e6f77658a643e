// Lays out memory for c/delta-gamma-terms.h and c/delta-gamma-tail.h, which explain the method.
import { FIRST_ADDRESS, instantiate, padded, type Build, type Instance } from './builds.ts';

/** The P&L L + ½ Σ curvatures[i]·zᵢ², for standard normals z and a linear P&L L that is normal with them. */
export interface DeltaGammaPnl {
  /** For each curved factor: its gamma times the variance of its level. */
  readonly curvatures: ArrayLike<number>;
  /** Of the z, row after row. Only the entries below the diagonal are read. It may be singular. */
  readonly correlations: ArrayLike<number>;
  /** Of each z with L. */
  readonly covariances: ArrayLike<number>;
  /** Of L, which takes in every factor's delta, the curved factors' too. */
  readonly variance: number;
}

/** A P&L as its standard deviation times a sum of independent terms b·y + ½·λ·y². */
export interface QuadraticTerms {
  /** The terms mean nothing unless it is finite and above 0. */
  readonly deviation: number;
  /** Each term's b and then its λ. */
  readonly terms: Float64Array;
}

/** Two results come first, then the terms, and then the kernels' inputs and working room. */
const RESULTS = FIRST_ADDRESS / 8;
const TERMS = RESULTS + 8;

/** The delta-gamma kernels, on a memory that grows to suit the largest P&L so far. */
export class DeltaGamma {
  private instance?: Instance;

  constructor(private readonly build?: Build) {}

  /** VaR and ES, as losses. They are not finite if an input is not. */
  tail(pnl: DeltaGammaPnl, confidence: number): { var: number; es: number } {
    const deviation = this.separate(pnl);
    if (deviation === 0 || !Number.isFinite(deviation)) return { var: deviation, es: deviation };
    const { kernels, doubles } = this.instance!;
    const count = pnl.curvatures.length + 1;
    kernels.quadraticTail(8 * RESULTS, 8 * TERMS, count, 1 - confidence, 8 * (TERMS + 2 * count));
    return { var: deviation * doubles[RESULTS]!, es: deviation * doubles[RESULTS + 1]! };
  }

  terms(pnl: DeltaGammaPnl): QuadraticTerms {
    const deviation = this.separate(pnl);
    const end = TERMS + 2 * (pnl.curvatures.length + 1);
    return { deviation, terms: this.instance!.doubles.slice(TERMS, end) };
  }

  /** The probability that the terms together lose more than `loss`, and the expected excess over it. */
  beyond(terms: Float64Array, loss: number): { probability: number; excess: number } {
    const work = TERMS + terms.length;
    const { kernels, doubles } = this.withRoomTo(work + terms.length + 4);
    doubles.set(terms, TERMS);
    kernels.quadraticBeyond(8 * RESULTS, 8 * TERMS, terms.length / 2, loss, 8 * work);
    return { probability: doubles[RESULTS]!, excess: doubles[RESULTS + 1]! };
  }

  /** Leaves the independent terms in the memory, and returns the P&L's standard deviation. */
  private separate({ curvatures, correlations, covariances, variance }: DeltaGammaPnl): number {
    const size = curvatures.length;
    if (covariances.length !== size || correlations.length !== size * size) {
      throw new RangeError(
        `${size} curvatures came with ${covariances.length} covariances and ${correlations.length} correlations`,
      );
    }
    const curvaturesAt = TERMS + 2 * (size + 1);
    const covariancesAt = curvaturesAt + size;
    const correlationsAt = covariancesAt + size;
    const work = padded(correlationsAt + size * size);
    const { kernels, doubles } = this.withRoomTo(work + (2 * size + 4) * padded(size + 1));
    doubles.set(curvatures, curvaturesAt);
    doubles.set(covariances, covariancesAt);
    doubles.set(correlations, correlationsAt);
    return kernels.independentTerms(
      8 * TERMS,
      size,
      8 * curvaturesAt,
      8 * correlationsAt,
      8 * covariancesAt,
      variance,
      8 * work,
    );
  }

  private withRoomTo(end: number): Instance {
    if (this.instance && end <= this.instance.doubles.length) return this.instance;
    // Half as much again, so that growing books seldom need a new memory.
    return (this.instance = instantiate(12 * end, this.build));
  }
}
