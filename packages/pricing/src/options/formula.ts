import type { Formula, Input } from '../compose.ts';

/** One option at one moment, for spot s, volatility σ, interest rate r and yield q. */
export interface OptionModel {
  value(s: number, sigma: number, r: number, q: number): number;
  /** The value of so many units at many points, where there is a faster way than one by one. */
  values?(inputs: readonly Input[], points: number, units: number): Float64Array;
  /** By s, σ, r and q. */
  slopes(s: number, sigma: number, r: number, q: number): number[];
  gamma(s: number, sigma: number, r: number, q: number): number;
}

/** A formula of the four inputs, in that order. */
export function optionFormula(model: OptionModel, multiplier: number): Formula {
  return {
    value: ([s, sigma, r, q]) => multiplier * model.value(s!, sigma!, r!, q!),
    deltas: ([s, sigma, r, q]) => model.slopes(s!, sigma!, r!, q!).map((d) => multiplier * d),
    gammas: ([s, sigma, r, q]) => [multiplier * model.gamma(s!, sigma!, r!, q!), 0, 0, 0],
    values: (inputs, points) =>
      model.values?.(inputs, points, multiplier) ?? oneByOne(model, inputs, points, multiplier),
  };
}

function oneByOne(
  model: OptionModel,
  [s, sigma, r, q]: readonly Input[],
  points: number,
  units: number,
): Float64Array {
  const at = (input: Input, k: number): number => (typeof input === 'number' ? input : input[k]!);
  const values = new Float64Array(points);
  for (let k = 0; k < points; k++)
    values[k] = units * model.value(at(s!, k), at(sigma!, k), at(r!, k), at(q!, k));
  return values;
}
