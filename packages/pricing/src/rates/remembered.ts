import type { Pricer } from '../pricer.ts';

/** Each instrument in turn is valued at today's levels, the last close's and every scenario's. */
const LEVELS_KEPT_MAX = 64;

interface AtLevels {
  readonly levels: readonly number[];
  readonly value: number;
  deltas?: readonly number[];
}

interface OnPaths {
  readonly paths: readonly Float64Array[];
  readonly values: Float64Array;
}

/** Computes a point of a curve once for all the instruments valued on the same levels or paths. */
export function remembered(input: Pricer): Pricer {
  const recent: AtLevels[] = [];
  const byFirstPath = new WeakMap<Float64Array, OnPaths>();

  const at = (levels: readonly number[]): AtLevels => {
    for (const known of recent) if (areSame(known.levels, levels)) return known;
    const found = { levels: [...levels], value: input.value(levels) };
    if (recent.unshift(found) > LEVELS_KEPT_MAX) recent.pop();
    return found;
  };

  return {
    factors: input.factors,
    value: (levels) => at(levels).value,
    deltas: (levels) => (at(levels).deltas ??= input.deltas(levels)),
    values: (paths, points) => {
      const known = byFirstPath.get(paths[0]!);
      if (known?.values.length === points && areSame(known.paths, paths)) return known.values;
      const values = input.values(paths, points);
      byFirstPath.set(paths[0]!, { paths, values });
      return values;
    },
  };
}

function areSame<T>(left: readonly T[], right: readonly T[]): boolean {
  for (let i = 0; i < left.length; i++) if (left[i] !== right[i]) return false;
  return true;
}
