import type { VarianceModel } from '../variance-model.ts';
import type { Constraint } from './newton-step.ts';
import type { SmallVector } from './small-matrix.ts';

export interface GarchSpec {
  readonly model: 'garch' | 'gjr' | 'agarch';
  readonly distribution: 'normal' | 'student-t';
  readonly mean: 'zero' | 'constant';
}

/** For returns scaled to unit variance. Whatever a spec leaves out stays at 0. */
export interface GarchParameters extends VarianceModel {
  readonly mu: number;
  /** 1/ν, so that 0 is the normal. The likelihood is almost flat in a large ν, but not in this. */
  readonly eta: number;
}
export type ParameterName = keyof GarchParameters;

/** Keeps every variance positive, and is too small a part of the sample's to move a forecast. */
const OMEGA_MIN = 1e-8;
/** An integrated series stops here, where a shock's half-life is far longer than any sample. */
export const PERSISTENCE_MAX = 1 - 1e-6;
/** At 2 the variance is infinite. */
export const NU_MIN = 2.05;
/** From here on the 99% quantile is the normal's to about 0.1%. */
const NU_MAX = 500;
/** In standard deviations. As α nears 0 the shift drifts outwards for next to no gain. */
const SHIFT_MAX = 10;
/** The search lands on a limit only to rounding. Within this distance a parameter is on it. */
export const ON_LIMIT = 1e-10;

export function freeParameters(spec: GarchSpec): readonly ParameterName[] {
  const names: ParameterName[] = ['omega', 'alpha', 'beta'];
  if (spec.model === 'gjr') names.push('asymmetry');
  if (spec.model === 'agarch') names.push('shift');
  if (spec.mean === 'constant') names.push('mu');
  if (spec.distribution === 'student-t') names.push('eta');
  return names;
}

export function constraintsOn(names: readonly ParameterName[]): Constraint[] {
  const atLeast = (floor: number, weights: Partial<GarchParameters>): Constraint => ({
    weights: toVector(names, weights),
    floor,
  });
  const constraints = [
    atLeast(OMEGA_MIN, { omega: 1 }),
    atLeast(0, { alpha: 1 }),
    atLeast(0, { beta: 1 }),
    atLeast(-PERSISTENCE_MAX, { alpha: -1, asymmetry: -0.5, beta: -1 }),
  ];
  if (names.includes('asymmetry')) constraints.push(atLeast(0, { alpha: 1, asymmetry: 1 }));
  if (names.includes('shift')) {
    constraints.push(atLeast(-SHIFT_MAX, { shift: 1 }), atLeast(-SHIFT_MAX, { shift: -1 }));
  }
  if (names.includes('eta')) {
    constraints.push(atLeast(1 / NU_MAX, { eta: 1 }), atLeast(-1 / NU_MIN, { eta: -1 }));
  }
  return constraints;
}

/**
 * Clears that rounding away, so that no caller meets an α of −10⁻¹⁸ or a shift that shifts nothing.
 */
export function withinLimits(found: GarchParameters): GarchParameters {
  const snap = (value: number): number => (value < ON_LIMIT ? 0 : value);
  const alpha = snap(found.alpha);
  return {
    ...found,
    alpha,
    beta: snap(found.beta),
    asymmetry: snap(found.alpha + found.asymmetry) - alpha,
    shift: alpha === 0 ? 0 : found.shift,
  };
}

export function toVector(
  names: readonly ParameterName[],
  from: Partial<GarchParameters>,
): SmallVector {
  return names.map((name) => from[name] ?? 0);
}

export function fromVector(names: readonly ParameterName[], point: SmallVector): GarchParameters {
  const parameters = { omega: 0, alpha: 0, beta: 0, asymmetry: 0, shift: 0, mu: 0, eta: 0 };
  names.forEach((name, i) => (parameters[name] = point[i]!));
  return parameters;
}
